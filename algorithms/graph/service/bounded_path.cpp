#include "algorithms/graph/service/bounded_path.hpp"

#include "algorithms/graph/boost_graph.hpp"

#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/reverse_graph.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <string>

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

/// The most partial paths that the search for one route may look at.
constexpr std::size_t most_partial_paths = 5'000'000;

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

template <class Price>
Price BoundedPath<Price>::find(const PathProblem<Price>& problem, std::size_t& work) {
    // A total order, so that every library's heap breaks ties alike.
    const auto later = [](const Open& a, const Open& b) -> bool {
        if (a.cost != b.cost) return b.cost < a.cost;
        return a.delay != b.delay ? b.delay < a.delay : b.label < a.label;
    };
    const NodeDelays& ahead = network_->least_delays().to(*network_, problem.target, scratch_);
    quickest_.assign(network_->node_count(), Delay::unlimited());
    labels_.assign(1, {0, {problem.source, {}}});
    open_.assign(1, {});
    while (!open_.empty()) {
        std::ranges::pop_heap(open_, later);
        const Open here = open_.back();
        open_.pop_back();
        const NodeId node = labels_[here.label].entered_by.neighbour;
        if (here.delay >= quickest_[node]) continue;
        quickest_[node] = here.delay;
        if (node == problem.target) {
            arrival_ = here.label;
            return here.cost;
        }
        for (const Arc arc : network_->arcs_from(node)) {
            const Delay delay = here.delay + network_->delay(arc.link);
            const Price cost = (*problem.costs)[arc.link];
            if (delay >= quickest_[arc.neighbour] || cost == unavailable<Price> ||
                delay + ahead[arc.neighbour] > problem.max_delay)
                continue;
            open_.push_back({here.cost + cost, delay, static_cast<std::uint32_t>(labels_.size())});
            std::ranges::push_heap(open_, later);
            labels_.push_back({here.label, arc});
            ++work;
        }
        if (work > most_partial_paths)
            throw SearchTooLarge{
                "the search for one route within its max_delay exceeded the limit of " +
                std::to_string(most_partial_paths) +
                " partial paths; use tighter bounds, round the links' delays, or remove "
                "max_delay from protected bids"};
    }
    return unavailable<Price>;
}

template <class Price>
Route BoundedPath<Price>::path() const {
    Route links;
    for (std::uint32_t label = arrival_; label != 0; label = labels_[label].before)
        links.push_back(labels_[label].entered_by.link);
    return {links.rbegin(), links.rend()};
}

template class BoundedPath<double>;
template class BoundedPath<WideFloat>;

} // namespace bidwidth
