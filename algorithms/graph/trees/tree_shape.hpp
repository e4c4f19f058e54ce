#pragma once

#include "algorithms/graph/dijkstra.hpp"

namespace bidwidth {

/// A tree of some of the links, grown from the first terminal, whose leaves are all terminals.
/// The links connect the terminals.
Route tree_within(const Network& network, std::vector<LinkId> links,
                  std::span<const NodeId> terminals);

template <class Price>
struct WeightedPair {
    std::size_t first;
    std::size_t second;
    Price weight;
};

/// Kruskal's algorithm on items 0 to count - 1. Returns the positions of the pairs that it keeps;
/// of equal ones the earlier.
template <class Price>
std::vector<std::size_t> spanning_forest(std::size_t count,
                                         const std::vector<WeightedPair<Price>>& pairs);

/// The cheapest tree on exactly the nodes of `tree`, in an undirected network.
template <class Price>
std::vector<LinkId> cheapest_span(const Network& network, const LinkCosts<Price>& costs,
                                  const Route& tree);

} // namespace bidwidth
