#pragma once

#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

/// A tree decomposition, as an order of elimination: a node's bag is itself and its neighbours at
/// that time, who then become each other's neighbours.
struct Elimination {
    std::vector<NodeId> order;
    std::size_t width = 0; ///< the largest bag, less one
};

/// The widest decomposition that the spanning-tree solver takes.
inline constexpr std::size_t most_tree_width = 7;

/// Greedy, by the fewest new neighbours. It may miss the least width.
Elimination eliminate(std::size_t node_count, const Edges& edges);

} // namespace bidwidth
