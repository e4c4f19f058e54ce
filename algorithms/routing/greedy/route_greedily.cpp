#include "algorithms/routing/greedy/route_greedily.hpp"

#include "algorithms/core/greedy.hpp"
#include "algorithms/routing/greedy/greedy_run.hpp"

namespace bidwidth {

Allocation route_greedily(const Auction& auction, Span span, StopRule stop, Payments payments,
                          std::optional<Deadline> deadline, double steepness) {
    validate(auction);
    const auto terms = [&](BidderId bidder) -> BidTerms {
        const Request& request = auction.requests[bidder];
        return {request.value, request.demand, reserve_price(auction, request)};
    };
    if (has_a_lone_bid(auction, payments) && !deadline) {
        const BidTerms own = terms(BidderId{0});
        thread_local LinkCosts<double> costs; // reused to avoid allocations
        list_opening_costs(auction.available, auction.max_demand, span, stop, own.demand, costs);
        return serve_the_lone_bid(auction, costs, own, payments);
    }
    const PriceCurve curve{auction.available, auction.max_demand, span, stop, steepness};
    const BidBook book{auction, stop};
    const auto sell = [&]<class Price>(GreedyRun<Price> run) -> Allocation {
        if (deadline) run.give_up_at(*deadline);
        return allocate_and_charge(run, terms, payments);
    };
    // In doubles until they run out of range. Both types round alike, so the choice changes the
    // speed and never the result.
    try {
        if (book.suits_doubles(curve)) return sell(GreedyRun<double>{auction, curve, book});
    } catch (const PriceOverflow&) { // NOLINT(bugprone-empty-catch): done again below
    }
    return sell(GreedyRun<WideFloat>{auction, curve, book});
}

} // namespace bidwidth
