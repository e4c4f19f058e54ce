#include "reference/dijkstra.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace reference {

struct LinkOfEdge {
    LinkId link;
};
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                    LinkOfEdge>;
using Edge = Graph::edge_descriptor;

struct PlainGraph { // NOLINT(bugprone-exception-escape): an adjacency_list moves by copying
    Graph graph;
};

struct RecordArcs : boost::default_dijkstra_visitor {
    Arc* entered_by;
    void edge_relaxed(Edge edge, const Graph& graph) const {
        entered_by[target(edge, graph)] = {static_cast<NodeId>(source(edge, graph)),
                                           graph[edge].link};
    }
};

template <class Number>
BoostDijkstra<Number>::BoostDijkstra(const Network& network) {
    Graph graph(network.node_count());
    for (const LinkId id : network.links().ids()) {
        const Link& link = network.links()[id];
        boost::add_edge(index_of(link.from), index_of(link.to), {id}, graph);
        if (!network.directed())
            boost::add_edge(index_of(link.to), index_of(link.from), {id}, graph);
    }
    graph_ = std::make_shared<const PlainGraph>(PlainGraph{graph});
    paths_.distance.resize(network.node_count());
    paths_.entered_by.resize(network.node_count());
}

template <class Number>
const Paths<Number>& BoostDijkstra<Number>::from(NodeId source,
                                                 const IdVector<LinkId, Number>& costs) {
    const Graph& graph = graph_->graph;
    const auto cost_of = [&](Edge edge) { return costs[graph[edge].link]; };
    paths_.source = source;
    boost::dijkstra_shortest_paths(
        graph, index_of(source), boost::dummy_property_map{}, paths_.distance.data(),
        boost::make_function_property_map<Edge>(cost_of), get(boost::vertex_index, graph),
        std::less<Number>{}, std::plus<Number>{}, unavailable<Number>, Number{},
        RecordArcs{{}, paths_.entered_by.data()});
    return paths_;
}

template class BoostDijkstra<double>;
template class BoostDijkstra<long double>;
template class BoostDijkstra<WideFloat>;

} // namespace reference
