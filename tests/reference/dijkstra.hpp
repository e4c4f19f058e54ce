#pragma once

#include "algorithms/core/wide_float.hpp"
#include "algorithms/routing/network.hpp"

namespace reference {

using namespace bidwidth;

struct PlainGraph;

template <class Number>
struct Paths {
    NodeId source{};
    std::vector<Number> distance;
    std::vector<Arc> entered_by;

    Number cost_to(NodeId node) const { return distance[index_of(node)]; }
    Route route_to(NodeId node) const {
        Route route;
        for (; node != source; node = entered_by[index_of(node)].neighbour) {
            route.insert(route.begin(), entered_by[index_of(node)].link);
        }
        return route;
    }
};

/// Boost's Dijkstra, on a graph that is built here from the list of links.
template <class Number>
class BoostDijkstra {
public:
    explicit BoostDijkstra(const Network& network);
    const Paths<Number>& from(NodeId source, const IdVector<LinkId, Number>& costs);

private:
    std::shared_ptr<const PlainGraph> graph_;
    Paths<Number> paths_;
};

} // namespace reference
