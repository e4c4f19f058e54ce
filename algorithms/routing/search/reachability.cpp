#include "algorithms/routing/search/reachability.hpp"

#include "algorithms/routing/search/boost_graph.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <algorithm>
#include <functional>

namespace bidwidth {
namespace {

using Graph = BoostGraph::Graph;
using BoostEdge = BoostGraph::Edge;

struct HasRoom {
    const Graph* graph = nullptr;
    const LinkBandwidths* room = nullptr;
    Bandwidth demand;

    bool operator()(BoostEdge edge) const { return (*room)[(*graph)[edge].link] >= demand; }
};

struct Label {
    std::optional<HopCount> hops;
    Arc entered_by{};
};

class LabelNodes : public boost::default_bfs_visitor {
public:
    explicit LabelNodes(IdVector<NodeId, Label>& labels) : labels_{&labels} {}

    template <class AnyGraph>
    void examine_edge(BoostEdge edge, const AnyGraph& graph) const {
        const Arc back{static_cast<NodeId>(source(edge, graph)), graph[edge].link};
        const HopCount hops = (*labels_)[back.neighbour].hops.value_or(0) + 1;
        Label& label = (*labels_)[static_cast<NodeId>(target(edge, graph))];
        if (!label.hops || (label.hops == hops && back.neighbour < label.entered_by.neighbour)) {
            label = {hops, back};
        }
    }

private:
    IdVector<NodeId, Label>* labels_;
};

IdVector<NodeId, Label> label_nodes(const Network& network, const LinkBandwidths& room,
                                    NodeId source, Bandwidth demand) {
    const Graph& graph = network.boost_graph().graph;
    IdVector<NodeId, Label> labels(network.node_count());
    labels[source] = {0, {}};
    std::vector<boost::default_color_type> colours(network.node_count());
    boost::queue<std::size_t> queue;
    boost::breadth_first_search(boost::make_filtered_graph(graph, HasRoom{&graph, &room, demand}),
                                index_of(source), queue, LabelNodes{labels}, colours.data());
    return labels;
}

} // namespace

std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 std::span<const NodeId> terminals, Bandwidth demand) {
    const IdVector<NodeId, Label> labels = label_nodes(network, room, terminals.front(), demand);
    IdVector<NodeId, bool> joined(network.node_count());
    joined[terminals.front()] = true;
    Route route;
    for (NodeId node : terminals) {
        if (!labels[node].hops) return std::nullopt;
        const auto branch = static_cast<std::ptrdiff_t>(route.size());
        for (; !joined[node]; node = labels[node].entered_by.neighbour) {
            joined[node] = true;
            route.push_back(labels[node].entered_by.link);
        }
        std::reverse(route.begin() + branch, route.end());
    }
    return route;
}

IdVector<NodeId, std::optional<HopCount>> hop_counts(const Network& network, NodeId source) {
    IdVector<NodeId, std::optional<HopCount>> counts;
    for (const Label& label : label_nodes(network, network.capacities(), source, {})) {
        counts.add(label.hops);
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
