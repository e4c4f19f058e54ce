#include "sim/model/printable.hpp"
#include "sim/views/report/draw/svg.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/fruchterman_reingold.hpp>

#include <cmath>
#include <numbers>

namespace bidwidth {
namespace {

using Places = IdVector<NodeId, Coordinates>;

/// Turns by the golden angle for each node, so that no two nodes land on one spot.
Coordinates spiral(NodeId node, double radius) {
    const double angle = 2.399963 * static_cast<double>(index_of(node));
    return {radius * std::cos(angle), radius * std::sin(angle)};
}

/// Turns a drawing so that its longest extent runs across the page.
Places turned_sideways(Places places) {
    Coordinates centre;
    for (const auto& [x, y] : places) {
        centre.longitude += x / static_cast<double>(places.size());
        centre.latitude += y / static_cast<double>(places.size());
    }
    double wider = 0;
    double slanted = 0;
    for (auto& [x, y] : places) {
        x -= centre.longitude;
        y -= centre.latitude;
        wider += (x * x) - (y * y);
        slanted += 2 * x * y;
    }
    const double angle = std::atan2(slanted, wider) / 2;
    for (Coordinates& place : places)
        place = {(place.longitude * std::cos(angle)) + (place.latitude * std::sin(angle)),
                 (place.latitude * std::cos(angle)) - (place.longitude * std::sin(angle))};
    // The first node is often a source, which readers expect on the left.
    const double mirror = places.begin()->longitude > 0 ? -1 : 1;
    for (Coordinates& place : places) place.longitude *= mirror;
    return places;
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
    // A weak repulsion keeps the nodes off the walls; the drawing scales the picture up again.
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
    return turned_sideways(std::move(places));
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

NetworkMap lay_out(const Topology& topology) {
    const auto located = std::ranges::count_if(
        topology.nodes, [](const Node& node) -> bool { return node.position.has_value(); });
    const bool has_positions = 2 * static_cast<std::size_t>(located) > topology.nodes.size();
    const Places places = has_positions ? beside_neighbours(topology) : by_forces(topology.network);
    // Away from the equator, a degree east is shorter than a degree north.
    const auto [south, north] = std::ranges::minmax(places, {}, &Coordinates::latitude);
    const bool is_in_degrees =
        has_positions && topology.is_geographic && south.latitude >= -90 && north.latitude <= 90;
    const double east =
        is_in_degrees ? std::cos((south.latitude + north.latitude) * std::numbers::pi / 360) : 1;

    NetworkMap map{.is_directed = topology.network.directed()};
    for (const NodeId node : places.ids())
        map.places.push_back(
            {topology.nodes[node].name, east * places[node].longitude, places[node].latitude});
    const Links& links = topology.network.links();
    for (const LinkId link : links.ids())
        map.lines.push_back(
            {link_text(topology, link), index_of(links[link].from), index_of(links[link].to)});
    return map;
}

} // namespace bidwidth
