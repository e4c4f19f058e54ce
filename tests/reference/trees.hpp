#pragma once

#include "algorithms/graph/trees/steiner.hpp"
#include "algorithms/routing/auction.hpp"
#include "reference/dijkstra.hpp"

#include <algorithm>

/// Line 4 of Figure 4 for groups, with nothing kept from one call to the next.
namespace reference {

template <class Number>
using OraclePrice = std::conditional_t<std::is_same_v<Number, WideFloat>, WideFloat, double>;

template <class Number>
LinkCosts<OraclePrice<Number>> for_the_oracle(const LinkCosts<Number>& costs) {
    LinkCosts<OraclePrice<Number>> converted;
    for (const Number cost : costs) converted.add(static_cast<OraclePrice<Number>>(cost));
    return converted;
}

/// The product's oracle, which has tests of its own.
template <class Number>
std::pair<Route, Number> oracle_tree(const Auction& auction, const LinkCosts<Number>& costs,
                                     const std::vector<NodeId>& terminals) {
    const auto converted = for_the_oracle(costs);
    const auto tree =
        steiner_tree<OraclePrice<Number>>(auction.trees, {auction.network, &converted, terminals});
    if (!tree) return {{}, unavailable<Number>};
    return {*tree, cost_of(*tree, costs)};
}

template <class Number>
Number exact_cost(const Network& network, const LinkCosts<Number>& costs,
                  const std::vector<NodeId>& terminals) {
    const auto converted = for_the_oracle(costs);
    return optimal_tree_cost<OraclePrice<Number>>({&network, &converted, terminals});
}

/// Kruskal's algorithm on the terminals' distances. If directed, each joins the nearest before it.
template <class Number>
Number spanning_cost(BoostDijkstra<Number>& dijkstra, bool directed, const LinkCosts<Number>& costs,
                     const std::vector<NodeId>& terminals) {
    std::vector<std::tuple<std::size_t, Number, std::size_t, std::size_t>> edges;
    for (std::size_t from = 0; from + 1 < terminals.size(); ++from) {
        const auto& paths = dijkstra.from(terminals[from], costs);
        for (std::size_t to = from + 1; to < terminals.size(); ++to) {
            edges.emplace_back(directed ? to : 0, paths.cost_to(terminals[to]), from, to);
        }
    }
    std::ranges::sort(edges);
    auto piece = terminals;
    Number total{};
    for (const auto& [turn, weight, from, to] : edges) {
        if (piece[from] == piece[to]) continue;
        std::ranges::replace(piece, NodeId{piece[to]}, NodeId{piece[from]});
        total = total + weight;
    }
    return total;
}

} // namespace reference
