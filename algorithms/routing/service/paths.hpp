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
/// The quicker path works, or else the shorter.
Route join_paths(const Network& network, Route one, Route other);

/// The links in the order of a Route, as far as they form a tree.
Route from_the_source_on(const Network& network, Route links, NodeId source);

Delay delay_along(const Network& network, std::span<const LinkId> path);
/// From the source to the farthest receiver of a path or a tree.
Delay delay_of(const Network& network, std::span<const LinkId> route, NodeId source);

/// Whether the path has the link, in either direction.
bool crosses(const Network& network, std::span<const LinkId> path, LinkId link);

/// Why the route is not one for the request, as in "it passes max_delay"; empty if it is. Its links
/// are the network's.
std::string_view fault_of(const Network& network, const Route& route, const Request& request);

} // namespace bidwidth
