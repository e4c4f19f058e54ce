#include "algorithms/routing/network.hpp"

#include "algorithms/graph/boost_graph.hpp"
#include "algorithms/graph/lane_search.hpp"
#include "algorithms/graph/service/bounded_path.hpp"

#include <boost/range/iterator_range.hpp>

#include <stdexcept>

namespace bidwidth {
namespace {

void check_link(const Link& link, std::size_t node_count) {
    if (index_of(link.from) >= node_count || index_of(link.to) >= node_count) {
        throw std::invalid_argument{"a link ends at a node that the network does not have"};
    }
    if (link.from == link.to) throw std::invalid_argument{"a link joins a node to itself"};
    if (link.capacity <= Bandwidth{} || link.capacity > Bandwidth::max()) {
        throw std::invalid_argument{"a link's capacity is not between 1 b/s and 1 Eb/s"};
    }
}

std::shared_ptr<const BoostGraph> build_graph(std::size_t node_count, const Links& links,
                                              Direction direction) {
    auto built = std::make_shared<BoostGraph>(node_count);
    for (const LinkId id : links.ids()) {
        const Link& link = links[id];
        check_link(link, node_count);
        boost::add_edge(index_of(link.from), index_of(link.to), {id}, built->graph);
        if (direction == Direction::undirected) {
            boost::add_edge(index_of(link.to), index_of(link.from), {id}, built->graph);
        }
    }
    return built;
}

} // namespace

Network::Network(std::size_t node_count, Links links, Direction direction)
    : node_count_{node_count}, links_{std::move(links)}, direction_{direction},
      graph_{build_graph(node_count, links_, direction)},
      least_delays_{std::make_shared<const LeastDelays>(node_count)} {
    for (const Link& link : links_) capacities_.add(link.capacity);
    const BoostGraph::Graph& graph = graph_->graph;
    for (std::size_t node = 0; node < node_count; ++node) {
        for (const BoostGraph::Edge edge : boost::make_iterator_range(out_edges(node, graph))) {
            outgoing_.arcs.push_back({static_cast<NodeId>(target(edge, graph)), graph[edge].link});
        }
        for (const BoostGraph::Edge edge : boost::make_iterator_range(in_edges(node, graph))) {
            incoming_.arcs.push_back({static_cast<NodeId>(source(edge, graph)), graph[edge].link});
        }
        outgoing_.starts.push_back(outgoing_.arcs.size());
        incoming_.starts.push_back(incoming_.arcs.size());
    }
    if (node_count > 0 && node_count <= LaneSearch::most_nodes)
        lane_search_ = std::make_shared<const LaneSearch>(*this);
}

Network Network::with_capacities(const LinkBandwidths& capacities) const {
    if (capacities.size() != links_.size())
        throw std::invalid_argument{"there has to be one capacity for each link"};
    Network changed = *this;
    changed.capacities_ = capacities;
    for (const LinkId link : links_.ids()) {
        changed.links_[link].capacity = capacities[link];
        check_link(changed.links_[link], node_count_);
    }
    return changed;
}

Network Network::with_delays(LinkDelays delays) const {
    if (delays.size() != links_.size())
        throw std::invalid_argument{"there has to be one delay for each link"};
    for (const Delay delay : delays) {
        if (delay < Delay{} || delay > Delay::max())
            throw std::invalid_argument{"a link's delay is not between 0 and 1,000 s"};
    }
    Network changed = *this;
    changed.delays_ = std::move(delays);
    changed.least_delays_ = std::make_shared<const LeastDelays>(node_count_);
    return changed;
}

Network Network::in_duplex() const {
    Links arcs;
    for (const Link& link : links_) {
        arcs.add(link);
        arcs.add({link.to, link.from, link.capacity});
    }
    Network duplex{node_count_, std::move(arcs), Direction::directed};
    duplex.is_duplex_ = true;
    for (const Delay delay : delays_) {
        duplex.delays_.add(delay);
        duplex.delays_.add(delay);
    }
    return duplex;
}

} // namespace bidwidth
