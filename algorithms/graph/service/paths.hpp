#pragma once

#include "algorithms/routing/auction.hpp"

#include <string_view>

namespace bidwidth {

/// All that decides which routes can serve a request, besides its demand. Bids with the same need
/// share their searches.
struct Need {
    std::vector<NodeId> terminals; ///< in search order
    Service service{};

    bool is_a_plain_pair() const { return terminals.size() == 2 && service.is_plain(); }
    auto operator<=>(const Need&) const = default;
};

/// Sorts the terminals on an undirected network, so that every order of them gets the same price to
/// the last bit.
Need need_of(const Network& network, const Request& request);

/// A route for the request's need, as it runs from the request's own source.
Route from_own_source(const Network& network, Route route, const Request& request);

/// A pair's two ends. An undirected network is searched from the lower id, so that both directions
/// tie alike.
inline std::pair<NodeId, NodeId> ends_in_search_order(const Network& network,
                                                      const Request& request) {
    const NodeId source = request.terminals.front();
    const NodeId target = request.terminals.back();
    return network.directed() || source < target ? std::pair{source, target}
                                                 : std::pair{target, source};
}

/// The route with the fewest links that meets the request, over links with this much room.
std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 const Request& request, Bandwidth demand);

/// A route, taken apart. Only a protected pair has a backup.
struct RouteParts {
    Route working;
    Route backup{};
};

/// The route starts at the first terminal.
RouteParts split_route(const Network& network, const Route& route,
                       std::span<const NodeId> terminals);
/// A protected route. The path with less delay, or else with fewer links, is the working path.
Route join_paths(const Network& network, Route one, Route other);

/// Orders the links outwards from the source, as far as they form a tree.
Route from_the_source_on(const Network& network, Route links, NodeId source);

Delay delay_along(const Network& network, std::span<const LinkId> path);
/// The delay from the source to the farthest receiver of a path or a tree.
Delay delay_of(const Network& network, std::span<const LinkId> route, NodeId source);

/// Whether the path has the link, in either direction.
bool crosses(const Network& network, std::span<const LinkId> path, LinkId link);

/// Why the route does not serve the request, as in "it has no backup"; empty if it does. The
/// route's link ids must be valid.
std::string_view fault_of(const Network& network, const Route& route, const Request& request);

} // namespace bidwidth
