#include "algorithms/schemes/front.hpp"

#include <deque>

namespace bidwidth {
namespace {

/// Bellman-Ford, with a front of lengths and costs at each node. Every edge costs something, so a
/// walk with a cycle never stays in a front.
std::optional<Selection> cheapest_path(const ConstrainedPath& problem, const Scores& scores,
                                       Bytes memory) {
    IdVector<NodeId, std::vector<BidderId>> leaving(problem.node_count);
    for (const BidderId bidder : scores.ids()) {
        if (!scores[bidder]) continue;
        leaving[problem.edges[bidder].from].push_back(bidder);
        if (problem.direction == Direction::undirected)
            leaving[problem.edges[bidder].to].push_back(bidder);
    }
    const Front none{scores.size(), memory};
    IdVector<NodeId, Front> fronts(problem.node_count, none);
    fronts[problem.source] = none.start();
    Bytes used = 0;
    IdVector<NodeId, bool> queued(problem.node_count);
    for (std::deque<NodeId> queue{problem.source}; !queue.empty(); queue.pop_front()) {
        const NodeId node = queue.front();
        queued[node] = false;
        if (node == problem.target) continue;
        for (const BidderId bidder : leaving[node]) {
            const Edge& edge = problem.edges[bidder];
            const NodeId next = edge.from == node ? edge.to : edge.from;
            used -= fronts[next].bytes();
            const bool improved = fronts[next].merge(
                fronts[node].extended(bidder, edge.length, -*scores[bidder], problem.max_length));
            used += fronts[next].bytes();
            if (2 * used > memory) throw TooLarge{};
            if (improved && !queued[next]) queue.push_back(next);
            queued[next] = queued[next] || improved;
        }
    }
    return fronts[problem.target].best();
}

} // namespace

ExactProblem exact_problem(const ConstrainedPath& problem, Bytes memory) {
    return {Goal::minimize,
            [problem = problem, memory](const Scores& scores) -> std::optional<Selection> {
                return cheapest_path(problem, scores, memory);
            }};
}

} // namespace bidwidth
