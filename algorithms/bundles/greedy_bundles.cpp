#include "algorithms/bundles/greedy_bundles.hpp"

#include "algorithms/bundles/queued_run.hpp"
#include "algorithms/core/greedy.hpp"
#include "algorithms/core/link_prices.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/tournament.hpp"

#include <stdexcept>

namespace bidwidth {
namespace {

/// Whether a bidder that has been served may trade up, as in Figure 5.
enum class Serving : bool { once, until_satisfied };

/// A run as greedy.hpp describes it. Prices and thresholds only rise, so an old ratio is a bound.
template <class Price>
class BundleRun {
public:
    BundleRun(const BundleAuction& auction, const PriceCurve& curve, Serving serving)
        : auction_{&auction}, serving_{serving}, prices_{curve}, states_(auction.bids.size()),
          ranks_{auction.bids.size()} {
        for (const BidderId bidder : states_.ids()) ask_oracle(bidder);
    }

    std::optional<Choice<Price>> best() {
        while (ranks_.leader().bidder != nobody) {
            const BidderId leader = ranks_.leader().bidder;
            const State& state = states_[leader];
            if (state.asked_in == iteration_)
                return Choice<Price>{leader, {state.cost, state.cost}};
            ask_oracle(leader);
        }
        return std::nullopt;
    }

    Award award(BidderId bidder) {
        grant(bidder);
        return {bidder, {}, std::nullopt, states_[bidder].option};
    }
    void grant(BidderId bidder) {
        const Offer& offer = auction_->bids[bidder].offers[states_[bidder].option];
        for (const Part& part : offer.bundle) prices_.add_load(part.good, part.quantity);
        ++iteration_;
        states_[bidder].threshold = 3 * offer.value; // 1 + 2 gamma, for an exact oracle
        if (serving_ == Serving::once) withdraw(bidder);
    }
    void withdraw(BidderId bidder) { ranks_.set(index_of(bidder), {}); }
    bool stopped() const { return prices_.exhausted(); }
    const LinkPrices<Price>& prices() const { return prices_; }
    /// Value minus threshold, for the offer that best() has just found.
    Money gain(BidderId bidder) const {
        return auction_->bids[bidder].offers[states_[bidder].option].value -
               states_[bidder].threshold;
    }

    Quote<Price> quote(BidderId bidder) const {
        const Price cost =
            cost_of(auction_->bids[bidder].offers.front(), auction_->max_quantity, prices_);
        return {cost, cost};
    }

private:
    struct State {
        Money threshold = 0; ///< z in Figure 5
        Price cost{};
        std::size_t option = 0;
        std::uint64_t asked_in = 0;
    };

    void ask_oracle(BidderId bidder) {
        State& state = states_[bidder];
        state.asked_in = iteration_;
        Rank<Price> best;
        const std::vector<Offer>& offers = auction_->bids[bidder].offers;
        for (std::size_t option = 0; option < offers.size(); ++option) {
            const Price cost = cost_of(offers[option], auction_->max_quantity, prices_);
            const Money gain = offers[option].value - state.threshold;
            if (cost == unavailable<Price> || (serving_ == Serving::until_satisfied && gain <= 0))
                continue;
            const Rank<Price> rank{Price{gain} / cost, bidder};
            if (!rank.beats(best)) continue;
            best = rank;
            state.cost = cost;
            state.option = option;
        }
        ranks_.set(index_of(bidder), best);
    }

    const BundleAuction* auction_;
    Serving serving_;
    LinkPrices<Price> prices_;
    IdVector<BidderId, State> states_;
    Tournament<Price> ranks_;
    std::uint64_t iteration_ = 1;
};

Allocation sell_greedily(const BundleAuction& auction, Span span, StopRule stop, Serving serving,
                         SaleOptions options) {
    validate(auction);
    const PriceCurve curve{auction.supplies, auction.max_quantity, span, stop};
    const auto terms = [&](BidderId bidder) -> BidTerms {
        const BundleBid& bid = auction.bids[bidder];
        return {bid.offers.front().value, auction.max_quantity, bid.reserve};
    };
    const auto has_a_tiny_value = [](const BundleBid& bid) -> bool {
        return std::ranges::any_of(bid.offers, [](const Offer& offer) -> bool {
            return offer.value > 0 && offer.value < 1e-100;
        });
    };
    const std::optional<BundleQueues> queues =
        serving == Serving::once ? queues_of(auction) : std::nullopt;
    const auto sell_in = [&]<class Price>(Price /*type*/) -> Allocation {
        return queues
                   ? allocate_and_charge(QueuedRun<Price>{auction, curve, *queues}, terms, options)
                   : allocate_and_charge(BundleRun<Price>{auction, curve, serving}, terms, options);
    };
    return curve.fits_a_double() && std::ranges::none_of(auction.bids, has_a_tiny_value)
               ? sell_in(double{})
               : sell_in(WideFloat{});
}

Span greedy2_span(const BundleAuction& auction) {
    return auction.has_multisets() ? Span::capacity : Span::one_beyond;
}

} // namespace

Allocation greedy2(const BundleAuction& auction, SaleOptions options) {
    const Allocation all = sell_greedily(auction, greedy2_span(auction), StopRule::paper,
                                         Serving::until_satisfied, options.with(Payments::skip));
    const auto value_of = [&](const Award& award) -> Money {
        return auction.offer_of(award).value;
    };
    return free_of_charge(repair(all, auction.bids.size(), value_of), options.payments);
}

std::optional<double> greedy2_guarantee(const BundleAuction& auction) {
    const std::optional<double> base =
        base_ratio(auction.supplies, auction.max_quantity, greedy2_span(auction));
    return base ? std::optional{3 * *base} : std::nullopt;
}

Allocation greedy3(const BundleAuction& auction, StopRule stop, SaleOptions options) {
    if (std::ranges::any_of(auction.bids,
                            [](const BundleBid& bid) -> bool { return bid.offers.size() > 1; })) {
        throw std::invalid_argument{"greedy3 is truthful only for bidders who want one bundle"};
    }
    return sell_greedily(auction, auction.has_multisets() ? Span::one_below : Span::capacity, stop,
                         Serving::once, options);
}

std::optional<double> greedy3_guarantee(const BundleAuction& auction) {
    return auction.has_multisets()
               ? ratio_with_margin(auction.supplies, auction.max_quantity)
               : base_ratio(auction.supplies, auction.max_quantity, Span::capacity);
}

} // namespace bidwidth
