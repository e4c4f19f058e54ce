#pragma once

#include "algorithms/core/wide_float.hpp"
#include "algorithms/routing/network.hpp"

#include <algorithm>

namespace bidwidth {

/// One link of a path, in the direction in which it is used.
template <class Price>
struct Step {
    NodeId from;
    NodeId to;
    LinkId link;
    Price hidden_cost; ///< its cost if rounding hid that from the sum, and otherwise 0
};

/// Reduces the steps of all paths with the same rounded cost to those of one, in order.
///
/// Behind a link that costs 1e16 times more than the others, rounding hides their prices
/// altogether. Those hidden prices decide first, as they would in exact arithmetic; then the
/// fewest links; then the lowest link ids, read from the target.
template <class Price>
void break_tie(std::vector<Step<Price>>& steps, std::size_t node_count, NodeId source,
               NodeId target);

/// Finds a cheapest path from the costs that a search left. The path is a function of the link
/// costs and the two ends alone, whichever search ran and whatever order it met its ties in.
template <class Price>
class PathTracer {
public:
    explicit PathTracer(const Network& network) : network_{&network} {}

    /// `distance(node)` is the cost from `source`, and `cost(link)` what that search saw.
    /// The target has a path. The result lasts until the next call.
    template <class Distance, class Cost>
    const Route& trace(NodeId source, NodeId target, const Distance& distance, const Cost& cost) {
        // Collect, backwards from the target, every step of every cheapest path.
        traced_.resize(network_->node_count());
        steps_.clear();
        nodes_.assign(1, target);
        traced_[target] = 1;
        for (std::size_t next = 0; next < nodes_.size(); ++next) {
            const NodeId node = nodes_[next];
            if (node == source) continue;
            const Price reached = distance(node);
            for (const Arc arc : network_->arcs_into(node)) {
                const Price before = distance(arc.neighbour);
                if (before + cost(arc.link) != reached) continue;
                steps_.push_back(
                    {arc.neighbour, node, arc.link, before == reached ? cost(arc.link) : Price{}});
                if (traced_[arc.neighbour] == 0) nodes_.push_back(arc.neighbour);
                traced_[arc.neighbour] = 1;
            }
        }
        for (const NodeId node : nodes_) traced_[node] = 0;

        std::ranges::reverse(steps_);
        if (steps_.size() >= nodes_.size())
            break_tie(steps_, network_->node_count(), source, target);
        route_.clear();
        for (const Step<Price>& step : steps_) route_.push_back(step.link);
        return route_;
    }

    /// The distances may be from lower costs than `cost` gives now. If exactly one path still
    /// attains them, it is the one that a new search would find. Otherwise the result is null.
    template <class Distance, class Cost>
    const Route* retrace(NodeId source, NodeId target, const Distance& distance, const Cost& cost) {
        constexpr std::size_t usual_most_hops = 16;
        route_.clear();
        route_.reserve(usual_most_hops);
        for (NodeId node = target; node != source;) {
            const Price reached = distance(node);
            const Arc* way = nullptr;
            std::size_t ways = 0;
            for (const Arc& arc : network_->arcs_into(node)) {
                const bool attains = distance(arc.neighbour) + cost(arc.link) == reached;
                way = attains ? &arc : way;
                ways += attains ? 1U : 0U;
            }
            if (ways != 1 || distance(way->neighbour) == reached || reached == unavailable<Price>)
                return nullptr;
            route_.push_back(way->link);
            node = way->neighbour;
        }
        std::ranges::reverse(route_);
        return &route_;
    }

private:
    const Network* network_;
    IdVector<NodeId, std::uint8_t> traced_;
    std::vector<NodeId> nodes_;
    std::vector<Step<Price>> steps_;
    Route route_;
};

} // namespace bidwidth
