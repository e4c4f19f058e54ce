#include "algorithms/graph/trees/steiner.hpp"

#include "algorithms/graph/trees/oracles.hpp"
#include "algorithms/graph/trees/tree_shape.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

template <class Price>
bool has_a_tree(const TreeProblem<Price>& problem) {
    Dijkstra<Price> search{*problem.network, *problem.costs};
    const NodeCosts<Price>& distance = search.from(problem.terminals.first(1));
    return std::ranges::none_of(problem.terminals, [&](NodeId terminal) -> bool {
        return distance[terminal] == unavailable<Price>;
    });
}

/// Spans `required`, then spans the nodes of that tree afresh, which can only be cheaper.
template <class Price>
Route spanning(const TreeProblem<Price>& problem, std::span<const NodeId> required) {
    const Network& network = *problem.network;
    const Route first = tree_within(network, mehlhorn<Price>({&network, problem.costs, required}),
                                    problem.terminals);
    return tree_within(network, cheapest_span(network, *problem.costs, first), problem.terminals);
}

template <class Price>
Route loss_contracting(const TreeProblem<Price>& problem, std::size_t component_size) {
    std::vector<NodeId> required{problem.terminals.begin(), problem.terminals.end()};
    for (const NodeId node : robins_zelikovsky_branches(problem, component_size)) {
        if (std::ranges::find(required, node) == required.end()) required.push_back(node);
    }
    const Route with_branches = spanning<Price>(problem, required);
    const Route plain = spanning(problem, problem.terminals);
    return cost_of(with_branches, *problem.costs) < cost_of(plain, *problem.costs) ? with_branches
                                                                                   : plain;
}

} // namespace

template <class Price>
std::optional<Route> steiner_tree(const TreeRules& rules, const TreeProblem<Price>& problem) {
    if (!has_a_tree(problem)) return std::nullopt;
    const Network& network = *problem.network;
    switch (oracle_for(rules, network, problem.terminals.size())) {
    case TreeOracle::exact: return tree_within(network, dreyfus_wagner(problem), problem.terminals);
    case TreeOracle::robins_zelikovsky: return loss_contracting(problem, rules.component_size);
    default:
        return network.directed()
                   ? tree_within(network, attach_in_order(problem), problem.terminals)
                   : spanning(problem, problem.terminals);
    }
}

template std::optional<Route> steiner_tree(const TreeRules&, const TreeProblem<double>&);
template std::optional<Route> steiner_tree(const TreeRules&, const TreeProblem<WideFloat>&);

} // namespace bidwidth
