#include "algorithms/bundles/oracle_bidders.hpp"

#include "algorithms/core/greedy.hpp"
#include "algorithms/core/link_prices.hpp"

#include <stdexcept>

namespace bidwidth {
namespace {

Span span_of(const OracleAuction& auction) {
    return auction.max_quantity > Units::from_bps(1) ? Span::capacity : Span::one_beyond;
}

/// A run as greedy.hpp describes it. An award's option is its place among the offers granted.
class OracleRun {
public:
    /// The arguments must outlive it.
    OracleRun(const OracleAuction& auction, const PriceCurve& curve, std::vector<Offer>& granted)
        : auction_{&auction}, prices_{curve}, granted_{&granted}, states_(auction.bidders.size()) {}

    /// Lines 4 and 5.
    std::optional<Choice<WideFloat>> best() {
        show_prices();
        std::optional<Choice<WideFloat>> choice;
        WideFloat best_ratio;
        for (const BidderId bidder : states_.ids()) {
            if (states_[bidder].bound <= best_ratio) continue;
            const WideFloat ratio = ask(bidder);
            if (ratio <= best_ratio) continue;
            best_ratio = ratio;
            choice = {bidder, {}};
        }
        return choice;
    }

    /// Lines 7 to 9.
    Award award(BidderId bidder) {
        State& state = states_[bidder];
        for (const Part& part : state.offer.bundle) prices_.add_load(part.good, part.quantity);
        state.threshold = (1 + (2 * auction_->oracle_factor)) * state.offer.value;
        granted_->push_back(state.offer);
        return {bidder, {}, std::nullopt, granted_->size() - 1};
    }
    bool stopped() const { return prices_.exhausted(); }

private:
    struct State {
        Money threshold = 0; ///< z in Figure 5
        Offer offer;
        /// Prices and thresholds only rise, so no later answer has a better ratio.
        WideFloat bound = WideFloat::infinity();
    };

    /// Converts the prices for the oracles into doubles, as shares of the highest. The floor of
    /// `least_share` is lost in the rounding of their sum, so the proof still holds.
    void show_prices() {
        constexpr double least_share = 1e-150;
        highest_ = WideFloat{};
        for (const WideFloat price : prices_.prices()) {
            if (price != WideFloat::infinity()) highest_ = std::max(highest_, price);
        }
        shown_.assign(prices_.prices().size(), 0);
        for (const GoodId good : shown_.ids())
            shown_[good] =
                std::max(least_share, static_cast<double>(prices_.prices()[good] / highest_));
    }

    WideFloat ask(BidderId bidder) {
        State& state = states_[bidder];
        std::optional<Offer> offer = auction_->bidders[bidder](shown_, state.threshold);
        if (!offer) return state.bound = WideFloat{};
        state.offer = std::move(*offer);
        check(state);
        double price = 0;
        for (const Part& part : state.offer.bundle)
            price += shown_[part.good] * (part.quantity / auction_->max_quantity);
        const WideFloat ratio =
            WideFloat{state.offer.value - state.threshold} / (WideFloat{price} * highest_);
        constexpr double beyond_rounding = 1 + 1e-9;
        state.bound = ratio * WideFloat{auction_->oracle_factor * beyond_rounding};
        return ratio;
    }

    void check(State& state) const {
        std::ranges::sort(state.offer.bundle, {}, &Part::good);
        const BundleAuction alone{auction_->supplies, {{{state.offer}}}, auction_->max_quantity};
        validate(alone);
        if (!alone.within_cap(state.offer) || state.offer.value <= state.threshold)
            throw std::invalid_argument{
                "an oracle's offer is above max_quantity, or not above its threshold"};
    }

    const OracleAuction* auction_;
    LinkPrices<WideFloat> prices_;
    std::vector<Offer>* granted_;
    IdVector<BidderId, State> states_;
    GoodPrices shown_;
    WideFloat highest_;
};

} // namespace

std::vector<OracleAward> greedy2(const OracleAuction& auction) {
    if (!(auction.oracle_factor >= 1))
        throw std::invalid_argument{"oracle_factor must be at least 1"};
    validate(BundleAuction{auction.supplies, {}, auction.max_quantity});
    const PriceCurve curve{auction.supplies, auction.max_quantity, span_of(auction),
                           StopRule::paper};
    std::vector<Offer> granted;
    const Allocation all = allocate(OracleRun{auction, curve, granted});
    std::vector<OracleAward> awards;
    for (const Award& award : repair(all, auction.bidders.size(), [&](const Award& one) -> Money {
             return granted[one.option].value;
         }))
        awards.push_back({award.bidder, granted[award.option]});
    return awards;
}

std::optional<double> greedy2_guarantee(const OracleAuction& auction) {
    const std::optional<double> base =
        base_ratio(auction.supplies, auction.max_quantity, span_of(auction));
    return base ? std::optional{((2 * auction.oracle_factor) + 1) * *base} : std::nullopt;
}

} // namespace bidwidth
