// The plans of one bid on its own, among all instants of its window. A bidder that is given the
// best of them has no use for another window.
#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "algorithms/routing/auction.hpp"

#include <functional>

namespace bidwidth {

/// How to route a bid at one time.
struct RouteRule {
    /// The least room that it needs on a link.
    std::function<Bandwidth(LinkId)> need;
    /// A route, given each link's least room. Whether it finds one depends only on the links that
    /// have the room that it needs, and more of those never hurt.
    std::function<std::optional<Route>(const LinkBandwidths&)> choose;
    /// Whether it takes the first route that has room in some fixed order of all routes.
    bool ranks_routes = false;
};

/// The fewest hops that have room for `demand`. The network and the request must outlive it.
RouteRule by_fewest_hops(const Network& network, const Request& request, Bandwidth demand);
/// Only that route, which must outlive it.
RouteRule on_the_route(const Route& route, Bandwidth demand);

/// The plan that ends first. Empty if none fits.
Schedule earliest_plan(const Calendar& calendar, const Window& window, const RouteRule& rule);

/// Appends the first instants of `time` at which some route has room, until they add up to
/// `wanted`. Returns what is still wanted. `window` says only how times are rounded.
Ticks take_earliest_time(const Calendar& calendar, const Window& window, Interval time,
                         Ticks wanted, const RouteRule& rule, Schedule& schedule);

/// Prices of the links that are constant between some instants.
struct PricesOverTime {
    /// The instants inside a time at which they may change, in order.
    std::function<std::vector<Ticks>(Interval)> changes_in;
    /// Sets each link's price of one Mb/s for all of a time. It is additive, and not negative.
    std::function<void(Interval, std::span<double>)> quote;
};

struct PricedPlan {
    Schedule schedule{}; ///< empty if none fits
    double cost = 0;     ///< for one Mb/s
};

/// The cheapest plan; of equal ones the earliest. Its cost never falls when the demand or the
/// duration grows, when the window shrinks, or when the bid may no longer pause. With an
/// approximate oracle, a group pays for the cheapest spanning tree of each instant.
PricedPlan cheapest_plan(const Auction& auction, const Request& request, const Calendar& calendar,
                         const Window& window, const PricesOverTime& prices);

} // namespace bidwidth
