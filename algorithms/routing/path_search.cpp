#include "algorithms/routing/path_search.hpp"

#include <algorithm>

namespace bidwidth {

template <class Price>
PathSearch<Price>::PathSearch(const Network& network)
    : network_{&network}, distance_(network.node_count()), traced_(network.node_count()) {}

template <class Price>
void PathSearch<Price>::run(NodeId source, const LinkCosts<Price>& costs) {
    const auto farther = [](const Reached& a, const Reached& b) -> bool {
        return b.distance < a.distance;
    };
    source_ = source;
    distance_.fill(unavailable<Price>);
    distance_[source] = Price{};
    heap_.assign(1, {Price{}, source});
    while (!heap_.empty()) {
        std::ranges::pop_heap(heap_, farther);
        const Reached nearest = heap_.back();
        heap_.pop_back();
        if (distance_[nearest.node] < nearest.distance) continue;
        for (const Arc arc : network_->arcs_from(nearest.node)) {
            const Price distance = nearest.distance + costs[arc.link];
            if (distance < distance_[arc.neighbour]) {
                distance_[arc.neighbour] = distance;
                heap_.push_back({distance, arc.neighbour});
                std::ranges::push_heap(heap_, farther);
            }
        }
    }
}

template <class Price>
Route PathSearch<Price>::route_to(NodeId target, const LinkCosts<Price>& costs) {
    // Collect, backwards from the target, every step of every cheapest path.
    steps_.clear();
    traced_.fill(false);
    traced_[target] = true;
    traced_nodes_.assign(1, target);
    for (std::size_t next = 0; next < traced_nodes_.size(); ++next) {
        const NodeId node = traced_nodes_[next];
        if (node == source_) continue;
        for (const Arc arc : network_->arcs_into(node)) {
            const Price cost = costs[arc.link];
            if (distance_[arc.neighbour] + cost != distance_[node]) continue;
            steps_.push_back({arc.neighbour, node, arc.link, cost});
            if (!traced_[arc.neighbour]) traced_nodes_.push_back(arc.neighbour);
            traced_[arc.neighbour] = true;
        }
    }
    std::ranges::reverse(steps_);
    if (steps_.size() >= traced_nodes_.size()) {
        return break_tie(steps_, distance_, source_, target);
    }
    Route route;
    route.reserve(steps_.size());
    for (const Step<Price>& step : steps_) route.push_back(step.link);
    return route;
}

template class PathSearch<double>;
template class PathSearch<WideFloat>;

} // namespace bidwidth
