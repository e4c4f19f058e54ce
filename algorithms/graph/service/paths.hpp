#pragma once

#include "algorithms/routing/auction.hpp"

#include <string_view>

namespace bidwidth {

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
