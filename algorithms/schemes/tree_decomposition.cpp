#include "algorithms/schemes/tree_decomposition.hpp"

#include <algorithm>
#include <set>

namespace bidwidth {

Elimination eliminate(std::size_t node_count, const Edges& edges) {
    IdVector<NodeId, std::set<NodeId>> neighbours(node_count);
    for (const Edge& edge : edges) {
        neighbours[edge.from].insert(edge.to);
        neighbours[edge.to].insert(edge.from);
    }
    const auto new_pairs = [&](NodeId node) -> std::size_t {
        const std::size_t degree = neighbours[node].size();
        if (degree > 2 * most_tree_width) return degree * degree; // too wide to be worth counting
        std::size_t count = 0;
        for (const NodeId a : neighbours[node]) {
            for (const NodeId b : neighbours[node])
                count += a < b && !neighbours[a].contains(b) ? 1U : 0U;
        }
        return count;
    };
    IdVector<NodeId, std::size_t> fill(node_count);
    std::set<std::pair<std::size_t, NodeId>> queue;
    const auto requeue = [&](NodeId node) -> void {
        queue.erase({fill[node], node});
        fill[node] = new_pairs(node);
        queue.emplace(fill[node], node);
    };
    for (const NodeId node : fill.ids()) requeue(node);

    constexpr std::size_t hopeless_width = 64;
    Elimination elimination;
    while (!queue.empty() && elimination.width < hopeless_width) {
        const NodeId node = queue.extract(queue.begin()).value().second;
        const std::set<NodeId> bag = std::move(neighbours[node]);
        elimination.order.push_back(node);
        elimination.width = std::max(elimination.width, bag.size());
        for (const NodeId other : bag) {
            neighbours[other].insert(bag.begin(), bag.end());
            neighbours[other].erase(other);
            neighbours[other].erase(node);
        }
        for (const NodeId other : bag) requeue(other);
    }
    return elimination;
}

} // namespace bidwidth
