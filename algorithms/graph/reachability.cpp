#include "algorithms/graph/reachability.hpp"

#include "algorithms/graph/boost_graph.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace bidwidth {
namespace {

using Graph = BoostGraph::Graph;
using BoostEdge = BoostGraph::Edge;

} // namespace

IdVector<NodeId, std::optional<HopCount>> hop_counts(const Network& network, NodeId source) {
    std::vector<HopCount> hops(network.node_count());
    std::vector<boost::default_color_type> colours(network.node_count());
    boost::queue<std::size_t> queue;
    boost::breadth_first_search(
        network.boost_graph().graph, index_of(source), queue,
        boost::make_bfs_visitor(boost::record_distances(hops.data(), boost::on_tree_edge{})),
        colours.data());
    IdVector<NodeId, std::optional<HopCount>> counts(hops.size());
    for (const NodeId node : counts.ids()) {
        if (node == source || hops[index_of(node)] > 0) counts[node] = hops[index_of(node)];
    }
    return counts;
}

bool is_strongly_connected(const Network& network) {
    std::vector<std::size_t> components(network.node_count());
    return boost::strong_components(network.boost_graph().graph, components.data()) == 1;
}

IdVector<NodeId, Bandwidth> widest_paths(const Network& network, const LinkBandwidths& room,
                                         NodeId source) {
    // Dijkstra's algorithm, where a path is as good as its narrowest link and wider is better.
    const Graph& graph = network.boost_graph().graph;
    const auto room_on = [&](BoostEdge edge) -> Bandwidth { return room[graph[edge].link]; };
    const auto narrower = [](Bandwidth a, Bandwidth b) -> Bandwidth { return std::min(a, b); };
    IdVector<NodeId, Bandwidth> widths(network.node_count());
    boost::dijkstra_shortest_paths_no_color_map(
        graph, index_of(source), boost::dummy_property_map{}, &widths[NodeId{0}],
        boost::make_function_property_map<BoostEdge>(room_on), get(boost::vertex_index, graph),
        std::greater<Bandwidth>{}, narrower, Bandwidth{}, Bandwidth::max(),
        boost::default_dijkstra_visitor{});
    return widths;
}

} // namespace bidwidth
