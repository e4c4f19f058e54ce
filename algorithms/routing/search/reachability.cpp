#include "algorithms/routing/search/reachability.hpp"

#include "algorithms/routing/search/boost_graph.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <algorithm>
#include <functional>

namespace bidwidth {
namespace {

using Graph = BoostGraph::Graph;
using BoostEdge = BoostGraph::Edge;

/// A breadth-first search on flat arrays, since a run may need one for each of millions of
/// arrivals. It goes only as far as it is asked to.
class HopSearch {
public:
    void start(const Network& network, const LinkBandwidths& room, NodeId source,
               Bandwidth demand) {
        network_ = &network;
        room_ = &room;
        demand_ = demand;
        hops_.assign(network.node_count(), unreached);
        queue_.resize(network.node_count() + 1); // one more for the node that is not kept
        hops_[source] = 0;
        queue_.front() = source;
        next_ = 0;
        end_ = 1;
    }

    /// Afterwards all nodes that are nearer than the target have been reached too.
    bool reach(NodeId target) {
        for (; hops_[target] == unreached && next_ < end_; ++next_) {
            const NodeId node = queue_[next_];
            const Hops farther = hops_[node] + 1;
            for (const Arc arc : network_->arcs_from(node)) {
                // Without a branch, which no processor could predict.
                const Hops before = hops_[arc.neighbour];
                const Hops after = std::min(before, farther | -Hops{!has_room(arc)});
                hops_[arc.neighbour] = after;
                queue_[end_] = arc.neighbour;
                end_ += after != before ? 1 : 0;
            }
        }
        return hops_[target] != unreached;
    }

    HopCount hops_to(NodeId node) const { return hops_[node]; }

    /// From the lowest id that is one hop nearer, by the first link that has room.
    Arc way_into(NodeId node) const {
        std::uint64_t least = ~std::uint64_t{0};
        for (const Arc arc : network_->arcs_into(node)) {
            const bool is_nearer = hops_[arc.neighbour] < hops_[node];
            least =
                std::min(least, (index_of(arc.neighbour) << 32U) | index_of(arc.link) |
                                    -std::uint64_t{!is_nearer} | -std::uint64_t{!has_room(arc)});
        }
        return {static_cast<NodeId>(least >> 32U), static_cast<LinkId>(least)};
    }

private:
    using Hops = std::uint32_t;
    static constexpr Hops unreached = ~Hops{0};

    bool has_room(Arc arc) const { return (*room_)[arc.link] >= demand_; }

    const Network* network_ = nullptr;
    const LinkBandwidths* room_ = nullptr;
    Bandwidth demand_;
    IdVector<NodeId, Hops> hops_;
    std::vector<NodeId> queue_;
    std::size_t next_ = 0;
    std::size_t end_ = 0;
};

} // namespace

std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 std::span<const NodeId> terminals, Bandwidth demand) {
    thread_local HopSearch kept; // only for its memory
    HopSearch& search = kept;
    search.start(network, room, terminals.front(), demand);
    IdVector<NodeId, bool> joined(terminals.size() > 2 ? network.node_count() : 0);
    Route route;
    for (NodeId node : terminals.subspan(1)) {
        if (!search.reach(node)) return std::nullopt;
        const auto branch = std::ssize(route);
        route.reserve(route.size() + search.hops_to(node));
        while (node != terminals.front() && (joined.empty() || !joined[node])) {
            if (!joined.empty()) joined[node] = true;
            const Arc way = search.way_into(node);
            route.push_back(way.link);
            node = way.neighbour;
        }
        std::reverse(route.begin() + branch, route.end());
    }
    return route;
}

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
