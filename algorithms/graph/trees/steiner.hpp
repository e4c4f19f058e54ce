#pragma once

#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/routing/tree_rules.hpp"

#include <optional>

namespace bidwidth {

/// Connect the terminals at these costs. On a directed network the first has to reach the others.
template <class Price>
struct TreeProblem {
    const Network* network;
    const LinkCosts<Price>* costs;
    std::span<const NodeId> terminals;
};

/// A tree whose leaves are terminals, as a function of the problem alone. Empty if there is none.
template <class Price>
std::optional<Route> steiner_tree(const TreeRules& rules, const TreeProblem<Price>& problem);

template <class Price>
Price cost_of(const Route& route, const LinkCosts<Price>& costs) {
    Price total{};
    for (const LinkId link : route) total = total + costs[link];
    return total;
}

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

} // namespace bidwidth
