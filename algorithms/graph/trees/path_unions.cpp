#include "algorithms/graph/trees/oracles.hpp"
#include "algorithms/graph/trees/tree_shape.hpp"

namespace bidwidth {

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

template std::vector<LinkId> mehlhorn(const TreeProblem<double>&);
template std::vector<LinkId> mehlhorn(const TreeProblem<WideFloat>&);
template std::vector<LinkId> attach_in_order(const TreeProblem<double>&);
template std::vector<LinkId> attach_in_order(const TreeProblem<WideFloat>&);

} // namespace bidwidth
