#pragma once

#include "algorithms/core/wide_float.hpp"
#include "algorithms/routing/network.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace reference {

using namespace bidwidth;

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
class Dijkstra {
public:
    explicit Dijkstra(const Network& network) : graph_(network.node_count()) {
        for (const LinkId id : network.links().ids()) {
            const Link& link = network.links()[id];
            boost::add_edge(index_of(link.from), index_of(link.to), {id}, graph_);
            if (!network.directed())
                boost::add_edge(index_of(link.to), index_of(link.from), {id}, graph_);
        }
        paths_.distance.resize(network.node_count());
        paths_.entered_by.resize(network.node_count());
    }

    const Paths<Number>& from(NodeId source, const IdVector<LinkId, Number>& costs) {
        paths_.source = source;
        const auto cost_of = [&](Edge edge) { return costs[graph_[edge].link]; };
        boost::dijkstra_shortest_paths(
            graph_, index_of(source), boost::dummy_property_map{}, paths_.distance.data(),
            boost::make_function_property_map<Edge>(cost_of), get(boost::vertex_index, graph_),
            std::less<Number>{}, std::plus<Number>{}, unavailable<Number>, Number{},
            Recorder{{}, &paths_});
        return paths_;
    }

private:
    struct Properties {
        LinkId link;
    };
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS,
                                        boost::no_property, Properties>;
    using Edge = typename Graph::edge_descriptor;

    struct Recorder : boost::default_dijkstra_visitor {
        Paths<Number>* paths;
        void edge_relaxed(Edge edge, const Graph& graph) const {
            paths->entered_by[target(edge, graph)] = {static_cast<NodeId>(source(edge, graph)),
                                                      graph[edge].link};
        }
    };

    Graph graph_;
    Paths<Number> paths_;
};

} // namespace reference
