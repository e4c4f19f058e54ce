#include "algorithms/routing/greedy1.hpp"

#include "algorithms/core/greedy.hpp"
#include "algorithms/routing/greedy/route_greedily.hpp"

namespace bidwidth {
namespace {

/// Figure 5 with the path and tree oracles. All routes of a bidder have one value, so its threshold
/// z shuts it out once it is served, and the loop is that of Figure 4.
Allocation figure5(const Auction& auction, Span span, SaleOptions options) {
    const Allocation all =
        route_greedily(auction, span, StopRule::paper, options.with(Payments::skip));
    const auto value_of = [&](const Award& award) -> Money {
        return auction.requests[award.bidder].value;
    };
    return free_of_charge(repair(all, auction.requests.size(), value_of), options.payments);
}

/// The demands up to half the cap see twice the capacity.
Auction small_demands(const Auction& auction) {
    Auction small = auction;
    small.max_demand = Bandwidth::from_bps(std::max<std::int64_t>(auction.max_demand.bps() / 2, 1));
    return small;
}

/// The larger demands are rounded up to max_demand, and capacities down to a multiple of it.
Auction large_demands(const Auction& auction) {
    Auction large = auction;
    large.reserve = 0;
    const Bandwidth beyond_the_cap = auction.max_demand + Bandwidth::from_bps(1);
    for (Request& request : large.requests) {
        const bool takes_part =
            is_eligible(auction, request) && request.demand + request.demand > auction.max_demand;
        request.reserve = 0;
        request.demand = takes_part ? auction.max_demand : beyond_the_cap;
    }
    for (Bandwidth& room : large.available)
        room -= Bandwidth::from_bps(room.bps() % auction.max_demand.bps());
    return large;
}

std::optional<double> times(std::optional<double> ratio, double factor) {
    return ratio ? std::optional{*ratio * factor} : std::nullopt;
}

} // namespace

Allocation greedy1(const Auction& auction, StopRule stop, SaleOptions options) {
    return route_greedily(auction, Span::one_below, stop, options);
}

std::optional<double> greedy1_guarantee(const Auction& auction) {
    return times(ratio_with_margin(auction.available, auction.max_demand), oracle_factor(auction));
}

Allocation greedy2(const Auction& auction, SaleOptions options) {
    return figure5(auction, Span::capacity, options);
}

std::optional<double> greedy2_guarantee(const Auction& auction) {
    return times(base_ratio(auction.available, auction.max_demand, Span::capacity),
                 (2 * oracle_factor(auction)) + 1);
}

Allocation greedy1_packing(const Auction& auction, SaleOptions options) {
    return better_of(
        [&](SaleOptions its) -> Allocation {
            return figure5(small_demands(auction), Span::capacity, its);
        },
        [&](SaleOptions its) -> Allocation {
            return figure5(large_demands(auction), Span::one_beyond, its);
        },
        [&](const Allocation& allocation) -> Money { return welfare_of(auction, allocation); },
        options);
}

std::optional<double> greedy1_packing_guarantee(const Auction& auction) {
    if (!greedy2_guarantee(auction)) return std::nullopt;
    const Auction small = small_demands(auction);
    const Auction large = large_demands(auction);
    // A link holds fewer than 2b large demands, which is at most 3 for each whole unit.
    const double both =
        base_ratio(small.available, small.max_demand, Span::capacity).value() +
        (3 * base_ratio(large.available, large.max_demand, Span::one_beyond).value());
    return both * ((2 * oracle_factor(auction)) + 1);
}

} // namespace bidwidth
