#pragma once

#include "algorithms/routing/network.hpp"

#include <optional>

namespace bidwidth {

using HopCount = std::size_t;

/// A route of the fewest links among those with room for `demand`, if there is one.
/// Of several it takes the one that enters each node from the lowest id, as routers break ties.
std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 std::span<const NodeId> terminals, Bandwidth demand);

/// The fewest links from `source` to each node, whatever their capacity.
IdVector<NodeId, std::optional<HopCount>> hop_counts(const Network& network, NodeId source);

/// The largest demand that one path can carry from `source` to each node.
IdVector<NodeId, Bandwidth> widest_paths(const Network& network, const LinkBandwidths& room,
                                         NodeId source);

} // namespace bidwidth
