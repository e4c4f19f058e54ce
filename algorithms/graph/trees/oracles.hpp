#pragma once

#include "algorithms/graph/trees/steiner.hpp"

namespace bidwidth {

// The oracles behind steiner_tree. Each returns links that connect the terminals, perhaps with
// repeats and cycles. The problem has a tree.

/// Dreyfus and Wagner's dynamic program, with a Dijkstra for each subset: exact, directed or not.
template <class Price>
std::vector<LinkId> dreyfus_wagner(const TreeProblem<Price>& problem);
/// The cost of that tree, or `unavailable`. It never falls when a price rises.
template <class Price>
Price optimal_tree_cost(const TreeProblem<Price>& problem);

/// Undirected. Costs no more than the spanning tree of the terminals' distances.
template <class Price>
std::vector<LinkId> mehlhorn(const TreeProblem<Price>& problem);

/// Undirected. The nodes at which the chosen components branch; a spanning tree of their and the
/// terminals' distances is within the algorithm's factor.
template <class Price>
std::vector<NodeId> robins_zelikovsky_branches(const TreeProblem<Price>& problem,
                                               std::size_t component_size);

/// Directed. Joins each terminal in turn to the tree so far.
template <class Price>
std::vector<LinkId> attach_in_order(const TreeProblem<Price>& problem);

} // namespace bidwidth
