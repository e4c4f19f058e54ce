#include "algorithms/graph/trees/steiner.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <numeric>

namespace bidwidth {

Route tree_within(const Network& network, std::vector<LinkId> links,
                  std::span<const NodeId> terminals) {
    std::ranges::sort(links);
    struct Branch {
        NodeId node;
        Arc entered_by;
    };
    std::vector<Branch> branches{{terminals.front(), {}}};
    IdVector<NodeId, bool> reached(network.node_count());
    reached[terminals.front()] = true;
    for (std::size_t next = 0; next < branches.size(); ++next) {
        const NodeId node = branches[next].node;
        for (const Arc arc : network.arcs_from(node)) {
            if (reached[arc.neighbour] || !std::ranges::binary_search(links, arc.link)) continue;
            reached[arc.neighbour] = true;
            branches.push_back({arc.neighbour, {node, arc.link}});
        }
    }

    IdVector<NodeId, bool> needed(network.node_count());
    for (const NodeId terminal : terminals) needed[terminal] = true;
    Route route;
    for (; branches.size() > 1; branches.pop_back()) {
        if (!needed[branches.back().node]) continue;
        needed[branches.back().entered_by.neighbour] = true;
        route.push_back(branches.back().entered_by.link);
    }
    std::ranges::reverse(route);
    return route;
}

template <class Price>
std::vector<std::size_t> spanning_forest(std::size_t count,
                                         const std::vector<WeightedPair<Price>>& pairs) {
    std::vector<std::size_t> order(pairs.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) -> bool {
        return pairs[a].weight != pairs[b].weight ? pairs[a].weight < pairs[b].weight : a < b;
    });
    boost::disjoint_sets_with_storage<> pieces{count};
    std::vector<std::size_t> kept;
    for (const std::size_t position : order) {
        const WeightedPair<Price>& pair = pairs[position];
        if (pieces.find_set(pair.first) == pieces.find_set(pair.second)) continue;
        pieces.union_set(pair.first, pair.second);
        kept.push_back(position);
    }
    return kept;
}

template <class Price>
std::vector<LinkId> cheapest_span(const Network& network, const LinkCosts<Price>& costs,
                                  const Route& tree) {
    IdVector<NodeId, bool> inside(network.node_count());
    for (const LinkId link : tree) {
        inside[network.links()[link].from] = true;
        inside[network.links()[link].to] = true;
    }
    std::vector<LinkId> links;
    std::vector<WeightedPair<Price>> pairs;
    for (const LinkId id : costs.ids()) {
        const Link& link = network.links()[id];
        if (!inside[link.from] || !inside[link.to]) continue;
        links.push_back(id);
        pairs.push_back({index_of(link.from), index_of(link.to), costs[id]});
    }
    std::vector<LinkId> kept;
    for (const std::size_t position : spanning_forest(network.node_count(), pairs)) {
        kept.push_back(links[position]);
    }
    return kept;
}

template std::vector<std::size_t> spanning_forest(std::size_t,
                                                  const std::vector<WeightedPair<double>>&);
template std::vector<std::size_t> spanning_forest(std::size_t,
                                                  const std::vector<WeightedPair<WideFloat>>&);
template std::vector<LinkId> cheapest_span(const Network&, const LinkCosts<double>&, const Route&);
template std::vector<LinkId> cheapest_span(const Network&, const LinkCosts<WideFloat>&,
                                           const Route&);

} // namespace bidwidth
