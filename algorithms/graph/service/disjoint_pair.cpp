#include "algorithms/graph/service/disjoint_pair.hpp"

namespace bidwidth {
namespace {

constexpr auto is_farther = []<class Open>(const Open& a, const Open& b) -> bool {
    return a.distance != b.distance ? b.distance < a.distance : b.node < a.node;
};

} // namespace

template <class Price>
bool DisjointPair<Price>::find(const PathProblem<Price>& problem) {
    if (!find_first(problem) || !find_second(problem)) return false;
    for (Route& path : paths_) take_path(problem, path);
    return true;
}

template <class Price>
template <class Leave>
bool DisjointPair<Price>::search(const PathProblem<Price>& problem, const Leave& leave) {
    distance_.assign(network_->node_count(), unavailable<Price>);
    distance_[problem.source] = Price{};
    open_.assign(1, {Price{}, problem.source});
    while (!open_.empty()) {
        std::ranges::pop_heap(open_, is_farther);
        const Open nearest = open_.back();
        open_.pop_back();
        if (nearest.node == problem.target) return true;
        if (nearest.distance == distance_[nearest.node]) leave(nearest.node);
    }
    return false;
}

template <class Price>
void DisjointPair<Price>::reach(NodeId from, Arc arc, Price cost) {
    const Price distance = distance_[from] + cost;
    if (distance >= distance_[arc.neighbour]) return;
    distance_[arc.neighbour] = distance;
    entered_by_[arc.neighbour] = {from, arc.link};
    open_.push_back({distance, arc.neighbour});
    std::ranges::push_heap(open_, is_farther);
}

template <class Price>
bool DisjointPair<Price>::find_first(const PathProblem<Price>& problem) {
    const auto leave = [&](NodeId node) -> void {
        for (const Arc arc : network_->arcs_from(node))
            reach(node, arc, (*problem.costs)[arc.link]);
    };
    if (!search(problem, leave)) return false;
    // Capped at the path's cost, so a reduced cost's rounding error is small relative to that.
    potential_ = distance_;
    for (Price& potential : potential_) potential = std::min(potential, distance_[problem.target]);
    back_along_first_.assign(network_->node_count(), std::nullopt);
    steps_.clear();
    for (NodeId node = problem.target; node != problem.source; node = steps_.back().from) {
        back_along_first_[node] = entered_by_[node];
        steps_.push_back({entered_by_[node].neighbour, node, entered_by_[node].link});
    }
    return true;
}

template <class Price>
bool DisjointPair<Price>::find_second(const PathProblem<Price>& problem) {
    const auto entered_first_by = [&](NodeId node, LinkId link) -> bool {
        return back_along_first_[node] && back_along_first_[node]->link == link;
    };
    const auto leave = [&](NodeId node) -> void {
        // Undoing a step is free and comes first, so its link is never used the other way instead.
        if (back_along_first_[node]) reach(node, *back_along_first_[node], Price{});
        for (const Arc arc : network_->arcs_from(node)) {
            const Price reached = potential_[node] + (*problem.costs)[arc.link];
            if (reached != unavailable<Price> && !entered_first_by(arc.neighbour, arc.link))
                reach(node, arc,
                      std::max(reached, potential_[arc.neighbour]) - potential_[arc.neighbour]);
        }
    };
    if (!search(problem, leave)) return false;
    for (NodeId node = problem.target; node != problem.source; node = entered_by_[node].neighbour) {
        const auto [from, link] = entered_by_[node];
        if (entered_first_by(from, link)) {
            steps_.erase(std::ranges::find(steps_, link, &Step::link));
        } else {
            steps_.push_back({from, node, link});
        }
    }
    return true;
}

template <class Price>
void DisjointPair<Price>::take_path(const PathProblem<Price>& problem, Route& path) {
    path.clear();
    visited_.assign(1, problem.source);
    while (visited_.back() != problem.target) {
        const auto step = std::ranges::find(steps_, visited_.back(), &Step::from);
        // Free links can form a loop, which is cut out.
        if (const auto again = std::ranges::find(visited_, step->to); again != visited_.end()) {
            visited_.erase(again + 1, visited_.end());
            path.resize(visited_.size() - 1);
        } else {
            visited_.push_back(step->to);
            path.push_back(step->link);
        }
        steps_.erase(step);
    }
}

template class DisjointPair<double>;
template class DisjointPair<WideFloat>;

} // namespace bidwidth
