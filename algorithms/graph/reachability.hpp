#pragma once

#include "algorithms/routing/network.hpp"

#include <optional>

namespace bidwidth {

using HopCount = std::size_t;

/// The tree of fewest-hop paths from the first terminal, over links with room for `demand`.
/// Each node is entered from the lowest id that ties, as routers do it.
std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 std::span<const NodeId> terminals, Bandwidth demand);

/// The fewest links from `source` to each node, whatever their capacity.
IdVector<NodeId, std::optional<HopCount>> hop_counts(const Network& network, NodeId source);

/// Whether every node can reach every other.
bool is_strongly_connected(const Network& network);

/// The largest demand that one path can carry from `source` to each node.
IdVector<NodeId, Bandwidth> widest_paths(const Network& network, const LinkBandwidths& room,
                                         NodeId source);

} // namespace bidwidth
