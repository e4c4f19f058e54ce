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

} // namespace bidwidth
