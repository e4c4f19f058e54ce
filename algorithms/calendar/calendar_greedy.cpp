#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/calendar/plan_oracle.hpp"
#include "algorithms/core/greedy.hpp"
#include "algorithms/core/link_prices.hpp"
#include "algorithms/core/tournament.hpp"
#include "algorithms/routing/greedy/bid_book.hpp"

namespace bidwidth {
namespace {

/// A sum of residual capacities in b/s, which could overflow a Bandwidth.
__extension__ using TotalRoom = __int128;

/// A `Run` of core/greedy.hpp. Prices only rise and goods only fill, so an old quote bounds a bid's
/// ratio from above, and the bid is quoted again only when that bound is the best of all. Even
/// then a plain pair needs no search if none of the goods in its plan has been sold since.
template <class Price>
class CalendarRun {
public:
    /// The arguments must outlive the run and its copies.
    CalendarRun(const Auction& auction, const CalendarGoods& goods, const PriceCurve& curve)
        : auction_{&auction}, goods_{&goods}, prices_{curve}, quoted_(auction.requests.size()),
          ranks_{auction.requests.size()} {
        for (const BidderId bidder : auction.requests.ids()) {
            if (is_eligible(auction, auction.requests[bidder])) requote(bidder);
        }
    }

    std::optional<Choice<Price>> best() {
        for (BidderId leader = ranks_.leader().bidder; leader != nobody;
             leader = ranks_.leader().bidder) {
            if (quoted_[leader].grants == grants_)
                return Choice<Price>{leader, quoted_[leader].quote};
            requote(leader);
        }
        return std::nullopt;
    }

    Route grant(BidderId bidder) {
        Route plan = still_holds(bidder) ? *quoted_[bidder].plan : oracle_for(bidder).plan();
        withdraw(bidder);
        for (const LinkId good : plan) prices_.add_load(good, auction_->requests[bidder].demand);
        ++grants_;
        for (const BidderId other : std::exchange(above_floor_, {})) {
            if (ranks_[index_of(other)].bidder != nobody) rank(other, quoted_[other].quote.floor);
        }
        return plan;
    }
    Award award(BidderId bidder) { return {bidder, grant(bidder), std::nullopt}; }
    void withdraw(BidderId bidder) { ranks_.set(index_of(bidder), {}); }
    bool stopped() const { return prices_.exhausted(); }
    const LinkPrices<Price>& prices() const { return prices_; }

    Quote<Price> quote(BidderId bidder) {
        Quoted& quoted = quoted_[bidder];
        if (!still_holds(bidder)) {
            PlanOracle<Price> oracle = oracle_for(bidder);
            quoted = {oracle.quote()};
            if (auction_->requests[bidder].is_a_plain_pair() &&
                quoted.quote.cost != unavailable<Price>) {
                quoted.plan = std::make_shared<const Route>(oracle.plan());
                quoted.room_on_the_plan = room_on(*quoted.plan);
            }
        }
        quoted.grants = grants_;
        return quoted.quote;
    }

private:
    struct Quoted {
        Quote<Price> quote{};
        std::size_t grants = 0; ///< the value of grants_ when it was quoted
        std::shared_ptr<const Route> plan{};
        TotalRoom room_on_the_plan = 0;
    };

    TotalRoom room_on(const Route& plan) const {
        TotalRoom bps = 0;
        for (const LinkId good : plan) bps += prices_.room()[good].bps();
        return bps;
    }
    bool still_holds(BidderId bidder) const {
        const Quoted& quoted = quoted_[bidder];
        return quoted.plan && room_on(*quoted.plan) == quoted.room_on_the_plan;
    }

    PlanOracle<Price> oracle_for(BidderId bidder) const {
        return {*auction_, *goods_, prices_.prices(), prices_.room(), bidder};
    }

    void requote(BidderId bidder) {
        const Quote<Price> now = quote(bidder);
        if (now.cost == unavailable<Price>) return withdraw(bidder);
        rank(bidder, now.cost);
        if (now.floor < now.cost) above_floor_.push_back(bidder);
    }

    void rank(BidderId bidder, Price cost) {
        ranks_.set(index_of(bidder),
                   {Price{density_of(auction_->requests[bidder])} / cost, bidder});
    }

    const Auction* auction_;
    const CalendarGoods* goods_;
    LinkPrices<Price> prices_;
    IdVector<BidderId, Quoted> quoted_;
    Tournament<Price> ranks_;
    std::size_t grants_ = 0;
    std::vector<BidderId> above_floor_; ///< bids whose costs may fall again
};

} // namespace

Allocation greedy1(const Auction& auction, const CalendarGoods& goods, StopRule stop,
                   SaleOptions options, double steepness) {
    validate(auction);
    const PriceCurve curve{goods.room(), auction.max_demand, Span::one_below,
                           stop,         steepness,          goods.copies()};
    const auto terms = [&](BidderId bidder) -> BidTerms {
        const Request& request = auction.requests[bidder];
        return {request.value, request.demand, reserve_price(auction, request)};
    };
    const auto suits_a_double = [](const Request& request) -> bool {
        return density_suits_a_double(density_of(request));
    };
    // Both types round alike, so the choice changes the speed and never the result.
    if (curve.fits_a_double() && std::ranges::all_of(auction.requests, suits_a_double))
        return allocate_and_charge(CalendarRun<double>{auction, goods, curve}, terms, options);
    return allocate_and_charge(CalendarRun<WideFloat>{auction, goods, curve}, terms, options);
}

double calendar_oracle_factor(const Auction& auction) {
    double factor = 1;
    for (const Request& request : auction.requests) {
        if (oracle_factor(auction.trees, *auction.network, request.terminals.size()) > 1)
            factor = std::max(factor, oracle_factor({TreeOracle::mehlhorn}, *auction.network,
                                                    request.terminals.size()));
    }
    return factor;
}

std::optional<double> greedy1_guarantee(const Auction& auction, const CalendarGoods& goods) {
    if (!goods.offers_every_plan()) return std::nullopt;
    const std::optional<double> ratio =
        ratio_with_margin(goods.room(), auction.max_demand, goods.copies());
    return ratio ? std::optional{*ratio * calendar_oracle_factor(auction)} : std::nullopt;
}

} // namespace bidwidth
