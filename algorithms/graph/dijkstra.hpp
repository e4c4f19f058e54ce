#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/wide_float.hpp"
#include "algorithms/routing/network.hpp"

namespace bidwidth {

template <class Price>
using NodeCosts = IdVector<NodeId, Price>;

enum class Heading : bool { along_links, against_links };

/// Dijkstra's algorithm from any number of nodes, each with a cost to start from. Boost's takes no
/// such costs, and allocates in every call.
///
/// A path costs the rounded sum of its links, added from its start. Rounding is monotone, so no
/// cost falls when a price rises, not even in the last bit.
template <class Price>
class Dijkstra {
public:
    /// The network and the costs must outlive it.
    Dijkstra(const Network& network, const LinkCosts<Price>& costs,
             Heading heading = Heading::along_links)
        : network_{&network}, costs_{&costs}, heading_{heading} {}

    const NodeCosts<Price>& from(std::span<const NodeId> sources);
    /// Nodes that are no start have the cost `unavailable`.
    const NodeCosts<Price>& from(const NodeCosts<Price>& start_costs);
    /// The cost of the cheapest path, or `unavailable` unless that is below `limit`. It stops
    /// there, so only the target can be traced back.
    Price between(NodeId source, NodeId target, Price limit = unavailable<Price>);

    /// Adds the links that led to a reached node in the last search, and returns where they began.
    NodeId trace_back(NodeId node, std::vector<LinkId>& links) const;
    NodeId origin_of(NodeId node) const { return origin_[node]; }

private:
    struct Reached {
        Price distance;
        NodeId node;
    };

    const NodeCosts<Price>& spread(Price unreached, std::optional<NodeId> target);

    const Network* network_;
    const LinkCosts<Price>* costs_;
    Heading heading_;
    NodeCosts<Price> distance_;
    IdVector<NodeId, NodeId> origin_{network_->node_count(), NodeId{}};
    IdVector<NodeId, Arc> entered_by_{network_->node_count(), Arc{}};
    std::vector<Reached> heap_;
};

} // namespace bidwidth
