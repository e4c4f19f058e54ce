#pragma once

#include "algorithms/graph/reachability.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A link's cost to a routing protocol, from 0 to 1e13. It is whole, so that equal routes tie.
using LinkMetric = std::int64_t;

/// Decides among routes of the least metric and the fewest hops, by the fullest link of each.
enum class Ties : std::uint8_t { first, least_fill, most_fill };

/// How a router chooses among the routes that have room.
struct RoutingRules {
    bool takes_the_widest = false; ///< before all else, the most room on the narrowest link
    IdVector<LinkId, LinkMetric> metrics{}; ///< empty: each link counts 1
    Ties ties = Ties::first;
    /// The most hops beyond the fewest that meet the request in an empty network. It holds for each
    /// receiver of a group, and for the mean of a protected pair's two paths.
    std::optional<HopCount> max_detour{};
    /// The capacities that `keep_free` and the fills are shares of. Empty: the network's own.
    LinkBandwidths capacities{};
};

/// The bandwidth that the share `keep_free` of a link comes to.
Bandwidth kept_free_on(LinkId link, const Network& network, const RoutingRules& rules,
                       double keep_free);

/// The route that the rules choose, over links of which the share `keep_free` would stay free.
/// There is one whenever any such route meets the request within the detour.
///
/// It is exact for a plain pair, and for each receiver of a group. With a delay bound or
/// protection, ties go by the sum of the links' fills. If such a bid's or a group's choice is too
/// long a detour, it gets the fewest hops instead.
std::optional<Route> route_by_rules(const Network& network, const LinkBandwidths& room,
                                    const Request& request, const RoutingRules& rules,
                                    double keep_free);

} // namespace bidwidth
