#include "algorithms/graph/trees/steiner.hpp"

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

/// Directed. Joins each terminal in turn to the tree so far.
template <class Price>
std::vector<LinkId> attach_in_order(const TreeProblem<Price>& problem) {
    Dijkstra<Price> search{*problem.network, *problem.costs};
    std::vector<NodeId> tree{problem.terminals.front()};
    std::vector<LinkId> links;
    for (const NodeId terminal : problem.terminals.subspan(1)) {
        search.from(tree);
        search.trace_back(terminal, links);
        while (tree.size() <= links.size()) {
            tree.push_back(problem.network->links()[links[tree.size() - 1]].to);
        }
    }
    return links;
}

} // namespace

template <class Price>
std::vector<LinkId> mehlhorn(const TreeProblem<Price>& problem) {
    // One search gives each node its nearest terminal. The links between those regions hold a
    // spanning tree of the terminals' distances.
    const Network& network = *problem.network;
    Dijkstra<Price> search{network, *problem.costs};
    const NodeCosts<Price>& distance = search.from(problem.terminals);
    std::vector<LinkId> bridges;
    std::vector<WeightedPair<Price>> pairs;
    for (const LinkId id : network.links().ids()) {
        const Link& link = network.links()[id];
        const Price weight = distance[link.from] + (*problem.costs)[id] + distance[link.to];
        const NodeId first = search.origin_of(link.from);
        const NodeId second = search.origin_of(link.to);
        if (first == second || weight == unavailable<Price>) continue;
        bridges.push_back(id);
        pairs.push_back({index_of(first), index_of(second), weight});
    }

    std::vector<LinkId> links;
    for (const std::size_t position : spanning_forest(network.node_count(), pairs)) {
        const LinkId bridge = bridges[position];
        links.push_back(bridge);
        search.trace_back(network.links()[bridge].from, links);
        search.trace_back(network.links()[bridge].to, links);
    }
    return links;
}

template std::vector<LinkId> mehlhorn(const TreeProblem<double>&);
template std::vector<LinkId> mehlhorn(const TreeProblem<WideFloat>&);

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
