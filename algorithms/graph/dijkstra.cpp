#include "algorithms/graph/dijkstra.hpp"

namespace bidwidth {

template <class Price>
const NodeCosts<Price>& Dijkstra<Price>::from(std::span<const NodeId> sources) {
    distance_.assign(network_->node_count(), unavailable<Price>);
    for (const NodeId source : sources) distance_[source] = Price{};
    return spread(unavailable<Price>, std::nullopt);
}

template <class Price>
const NodeCosts<Price>& Dijkstra<Price>::from(const NodeCosts<Price>& start_costs) {
    distance_ = start_costs;
    return spread(unavailable<Price>, std::nullopt);
}

template <class Price>
Price Dijkstra<Price>::between(NodeId source, NodeId target, Price limit) {
    if (limit <= Price{}) return unavailable<Price>;
    distance_.assign(network_->node_count(), limit);
    distance_[source] = Price{};
    const Price cost = spread(limit, target)[target];
    return cost < limit ? cost : unavailable<Price>;
}

template <class Price>
const NodeCosts<Price>& Dijkstra<Price>::spread(Price unreached, std::optional<NodeId> target) {
    const auto farther = [](const Reached& a, const Reached& b) -> bool {
        return b.distance < a.distance;
    };
    const auto relax = [&](NodeId node) -> void {
        const bool along = heading_ == Heading::along_links;
        for (const Arc arc : along ? network_->arcs_from(node) : network_->arcs_into(node)) {
            const Price distance = distance_[node] + (*costs_)[arc.link];
            if (distance >= distance_[arc.neighbour]) continue;
            distance_[arc.neighbour] = distance;
            origin_[arc.neighbour] = origin_[node];
            entered_by_[arc.neighbour] = {node, arc.link};
            heap_.push_back({distance, arc.neighbour});
            std::ranges::push_heap(heap_, farther);
        }
    };
    // Starts are relaxed at once, so that those which improve nothing never enter the heap.
    for (const NodeId node : network_->nodes()) origin_[node] = node;
    for (const NodeId node : network_->nodes()) {
        if (origin_[node] == node && distance_[node] != unreached) relax(node);
    }
    while (!heap_.empty()) {
        std::ranges::pop_heap(heap_, farther);
        const Reached nearest = heap_.back();
        heap_.pop_back();
        if (nearest.node == target) break;
        if (nearest.distance == distance_[nearest.node]) relax(nearest.node);
    }
    heap_.clear();
    return distance_;
}

template <class Price>
NodeId Dijkstra<Price>::trace_back(NodeId node, std::vector<LinkId>& links) const {
    for (; origin_[node] != node; node = entered_by_[node].neighbour) {
        links.push_back(entered_by_[node].link);
    }
    return node;
}

template class Dijkstra<double>;
template class Dijkstra<WideFloat>;

} // namespace bidwidth
