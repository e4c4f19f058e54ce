#include "algorithms/graph/service/least_delays.hpp"

#include "algorithms/graph/boost_graph.hpp"

#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/reverse_graph.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace bidwidth {
namespace {

constexpr std::size_t most_nodes_with_kept_delays = 2048; // 32 MB

NodeDelays search_delays_to(const Network& network, NodeId target) {
    using Reversed = boost::reverse_graph<BoostGraph::Graph>;
    const Reversed graph{network.boost_graph().graph};
    const auto delay_of = [&](Reversed::edge_descriptor edge) -> Delay {
        return network.delay(graph[edge].link);
    };
    NodeDelays delays(network.node_count());
    boost::dijkstra_shortest_paths_no_color_map(
        graph, index_of(target), boost::dummy_property_map{}, &delays[NodeId{0}],
        boost::make_function_property_map<Reversed::edge_descriptor>(delay_of),
        get(boost::vertex_index, graph), std::less<Delay>{}, std::plus<Delay>{}, Delay::unlimited(),
        Delay{}, boost::default_dijkstra_visitor{});
    return delays;
}

} // namespace

LeastDelays::LeastDelays(std::size_t node_count)
    : kept_(node_count <= most_nodes_with_kept_delays ? node_count : 0) {}

const NodeDelays& LeastDelays::to(const Network& network, NodeId target,
                                  NodeDelays& scratch) const {
    if (kept_.empty()) return scratch = search_delays_to(network, target);
    Kept& kept = kept_[index_of(target)];
    std::call_once(kept.is_known,
                   [&]() -> void { kept.delays = search_delays_to(network, target); });
    return kept.delays;
}

Delay least_delay(const Network& network, NodeId source, NodeId target) {
    NodeDelays scratch;
    return network.least_delays().to(network, target, scratch)[source];
}

} // namespace bidwidth
