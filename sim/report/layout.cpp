#include "sim/report/layout.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/fruchterman_reingold.hpp>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

using Places = IdVector<NodeId, Coordinates>;

/// Directions that never repeat, so that no two nodes land on one spot.
Coordinates spiral(NodeId node, double radius) {
    const double angle = 2.399963 * static_cast<double>(index_of(node));
    return {radius * std::cos(angle), radius * std::sin(angle)};
}

Places by_forces(const Network& network) {
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(network.node_count());
    for (const Link& link : network.links())
        boost::add_edge(index_of(link.from), index_of(link.to), graph);
    using Area = boost::rectangle_topology<>;
    const Area area{-100, -100, 100, 100};
    std::vector<Area::point_type> points(network.node_count());
    for (const NodeId node : network.nodes()) {
        const Coordinates start =
            spiral(node, 30 * std::sqrt(static_cast<double>(index_of(node) + 1) /
                                        static_cast<double>(points.size())));
        points[index_of(node)][0] = start.longitude;
        points[index_of(node)][1] = start.latitude;
    }
    // A weak repulsion keeps the nodes off the walls; the chart scales the picture up again.
    const auto repulsion = [](std::size_t, std::size_t, double spacing, double distance,
                              const auto&) -> double {
        return 0.01 * spacing * spacing / distance;
    };
    const std::size_t steps = points.size() < 300 ? 600 : 120;
    boost::fruchterman_reingold_force_directed_layout(
        graph, boost::make_iterator_property_map(points.begin(), get(boost::vertex_index, graph)),
        area,
        boost::repulsive_force(repulsion)
            .force_pairs(boost::all_force_pairs{})
            .cooling(boost::linear_cooling<double>{steps, 8}));
    Places places;
    for (const Area::point_type& point : points) places.add({point[0], point[1]});
    return places;
}

Places beside_neighbours(const Topology& topology) {
    Places places(topology.nodes.size());
    IdVector<NodeId, bool> placed(places.size());
    std::vector<NodeId> order;
    for (const NodeId node : places.ids()) {
        if (!topology.nodes[node].position) continue;
        places[node] = *topology.nodes[node].position;
        placed[node] = true;
        order.push_back(node);
    }
    const auto [west, east] = std::ranges::minmax(
        order, {}, [&](NodeId node) -> double { return places[node].longitude; });
    const double step = (places[east].longitude - places[west].longitude) / 40;
    const auto place_beside = [&](NodeId node, NodeId neighbour) -> void {
        if (placed[node]) return;
        const Coordinates offset = spiral(node, step);
        places[node] = {places[neighbour].longitude + offset.longitude,
                        places[neighbour].latitude + offset.latitude};
        placed[node] = true;
        order.push_back(node);
    };
    for (std::size_t next = 0; next < order.size();) { // it grows meanwhile
        const NodeId node = order[next++];
        for (const Arc arc : topology.network.arcs_from(node)) place_beside(arc.neighbour, node);
        for (const Arc arc : topology.network.arcs_into(node)) place_beside(arc.neighbour, node);
    }
    for (const NodeId node : places.ids()) place_beside(node, west);
    return places;
}

} // namespace

IdVector<NodeId, Coordinates> lay_out(const Topology& topology) {
    const auto located = std::ranges::count_if(
        topology.nodes, [](const Node& node) -> bool { return node.position.has_value(); });
    return 2 * static_cast<std::size_t>(located) > topology.nodes.size()
               ? beside_neighbours(topology)
               : by_forces(topology.network);
}

} // namespace bidwidth
