#include "algorithms/schemes/effort.hpp"
#include "algorithms/schemes/front.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace bidwidth {
namespace {

/// For each node of a bag, the position of the first node that it is connected to.
using Partition = std::vector<std::size_t>;

/// The forests on part of the graph in which every eliminated node reaches the bag, by how they
/// connect the bag.
struct Forests {
    std::vector<NodeId> bag; ///< sorted
    std::map<Partition, Front> by_partition;
};

/// Adds the connections of a partition of some of the nodes. False if that closes a cycle.
bool connect(Partition& whole, const Partition& part, const std::vector<std::size_t>& positions) {
    for (std::size_t node = 0; node < part.size(); ++node) {
        if (part[node] == node) continue;
        const std::size_t a = whole[positions[node]];
        const std::size_t b = whole[positions[part[node]]];
        if (a == b) return false;
        std::ranges::replace(whole, std::max(a, b), std::min(a, b));
    }
    return true;
}

class SpanningTreeSolver {
public:
    SpanningTreeSolver(const ConstrainedTree& problem, const Elimination& elimination, Bytes memory)
        : problem_{&problem}, order_{elimination.order}, memory_{memory},
          none_{problem.edges.size(), memory}, turn_(problem.node_count),
          waiting_(problem.node_count) {
        for (std::size_t turn = 0; turn < order_.size(); ++turn) turn_[order_[turn]] = turn;
    }

    std::optional<Selection> solve(const Scores& scores) {
        for (const BidderId bidder : scores.ids()) {
            if (scores[bidder]) hand_on(single_edge(bidder, *scores[bidder]));
        }
        for (const NodeId node : order_) {
            Forests forests{{node}, {{Partition{0}, none_.start()}}};
            // The largest first, since joining it to a lone node costs nothing.
            for (; !waiting_[node].empty(); waiting_[node].pop_back())
                forests = joined(forests, waiting_[node].back());
            if (node == order_.back())
                return forests.by_partition.try_emplace(Partition{0}, none_).first->second.best();
            forests = without(forests, node);
            if (forests.by_partition.empty()) break;
            hand_on(std::move(forests));
        }
        return std::nullopt;
    }

private:
    Forests single_edge(BidderId bidder, Score score) const {
        const Edge& edge = problem_->edges[bidder];
        return {{std::min(edge.from, edge.to), std::max(edge.from, edge.to)},
                {{Partition{0, 1}, none_.start()},
                 {Partition{0, 0},
                  none_.start().extended(bidder, edge.length, -score, problem_->max_length)}}};
    }

    /// Passes the forests to the bag's parent: the node of the bag that is eliminated first.
    void hand_on(Forests forests) {
        const NodeId next = std::ranges::min(
            forests.bag, {}, [&](NodeId node) -> std::size_t { return turn_[node]; });
        waiting_[next].push_back(std::move(forests));
    }

    Forests joined(const Forests& first, const Forests& second) const {
        Forests both;
        std::ranges::set_union(first.bag, second.bag, std::back_inserter(both.bag));
        const auto positions_of = [&](const Forests& part) -> std::vector<std::size_t> {
            std::vector<std::size_t> positions;
            positions.reserve(part.bag.size());
            for (const NodeId node : part.bag) positions.push_back(position_in(both, node));
            return positions;
        };
        const std::vector<std::size_t> first_positions = positions_of(first);
        const std::vector<std::size_t> second_positions = positions_of(second);
        Bytes used = 0;
        for (const auto& [first_partition, first_front] : first.by_partition) {
            Partition start(both.bag.size());
            std::iota(start.begin(), start.end(), std::size_t{0});
            connect(start, first_partition, first_positions);
            for (const auto& [second_partition, second_front] : second.by_partition) {
                Partition partition = start;
                if (!connect(partition, second_partition, second_positions)) continue;
                Front& front = both.by_partition.try_emplace(partition, none_).first->second;
                used -= front.bytes();
                front.merge_unions(first_front, second_front, problem_->max_length);
                used += front.bytes();
                if (4 * used > memory_) throw TooLarge{};
            }
        }
        return both;
    }

    /// Keeps the forests in which the node reaches another of the bag.
    Forests without(const Forests& forests, NodeId node) const {
        const auto gone = static_cast<std::ptrdiff_t>(position_in(forests, node));
        Forests rest{forests.bag, {}};
        rest.bag.erase(rest.bag.begin() + gone);
        for (const auto& [partition, front] : forests.by_partition) {
            if (front.empty() || std::ranges::count(partition, *(partition.begin() + gone)) == 1)
                continue;
            Partition labels = partition;
            labels.erase(labels.begin() + gone);
            Partition smaller;
            for (const std::size_t label : labels) {
                smaller.push_back(
                    static_cast<std::size_t>(std::ranges::find(labels, label) - labels.begin()));
            }
            rest.by_partition.try_emplace(smaller, none_).first->second.merge(front);
        }
        return rest;
    }

    static std::size_t position_in(const Forests& forests, NodeId node) {
        return static_cast<std::size_t>(std::ranges::find(forests.bag, node) - forests.bag.begin());
    }

    const ConstrainedTree* problem_;
    std::span<const NodeId> order_;
    Bytes memory_;
    Front none_;
    IdVector<NodeId, std::size_t> turn_;
    IdVector<NodeId, std::vector<Forests>> waiting_;
};

} // namespace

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

ExactProblem exact_problem(const ConstrainedTree& problem, Bytes memory) {
    Elimination elimination = eliminate(problem.node_count, problem.edges);
    if (elimination.width > most_tree_width) throw TooLarge{};
    return {Goal::minimize,
            [problem = problem, elimination = std::move(elimination),
             memory](const Scores& scores) -> std::optional<Selection> {
                return SpanningTreeSolver{problem, elimination, memory}.solve(scores);
            }};
}

} // namespace bidwidth
