#include "algorithms/graph/service/bounded_path.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/yardsticks/hindsight/episode.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>

#include <set>

namespace bidwidth {
namespace {

/// A link is on a simple path between two nodes exactly if it shares a biconnected component with
/// an extra edge between them.
LinkFlags links_between_terminals(const Network& network, std::span<const LastingBid> bids,
                                  const LinkFlags& is_candidate) {
    using Graph =
        boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                              boost::property<boost::edge_color_t, std::size_t>>;
    using Edge = Graph::edge_descriptor;
    Graph graph(network.node_count());
    // Each edge gets a node in its middle, since Boost's algorithm is not for parallel edges.
    const auto join = [&](NodeId from, NodeId to) -> Edge {
        const std::size_t middle = boost::add_vertex(graph);
        boost::add_edge(index_of(from), middle, graph);
        return boost::add_edge(middle, index_of(to), graph).first;
    };
    std::vector<std::pair<LinkId, Edge>> links;
    for (const LinkId link : network.links().ids()) {
        if (is_candidate[link])
            links.emplace_back(link, join(network.links()[link].from, network.links()[link].to));
    }
    std::set<std::pair<NodeId, NodeId>> pairs;
    std::vector<Edge> further_edges;
    for (const LastingBid& bid : bids) {
        const NodeId source = bid.request.terminals.front();
        for (const NodeId receiver : std::span{bid.request.terminals}.subspan(1)) {
            if (pairs.emplace(source, receiver).second)
                further_edges.push_back(join(source, receiver));
        }
    }
    const auto component = boost::get(boost::edge_color, graph);
    std::vector<bool> joins_terminals(boost::biconnected_components(graph, component));
    for (const Edge edge : further_edges) joins_terminals[component[edge]] = true;
    LinkFlags is_between(network.links().size());
    for (const auto& [link, edge] : links) is_between[link] = joins_terminals[component[edge]];
    return is_between;
}

bool is_within_reach(const Network& network, LinkId id, const Request& request) {
    const Link& link = network.links()[id];
    if (link.capacity < request.demand) return false;
    if (!network.directed() && !request.service.is_bounded()) return true;
    const NodeId source = request.terminals.front();
    const auto leads_on = [&](NodeId from, NodeId to) -> bool {
        const Delay before = least_delay(network, source, from);
        return to != source && before < Delay::unlimited() &&
               std::ranges::any_of(
                   std::span{request.terminals}.subspan(1),
                   [&](NodeId receiver) -> bool {
                       const Delay after = least_delay(network, to, receiver);
                       return from != receiver && after < Delay::unlimited() &&
                              (!request.service.is_bounded() ||
                               before + network.delay(id) + after <= request.service.max_delay);
                   });
    };
    return leads_on(link.from, link.to) || (!network.directed() && leads_on(link.to, link.from));
}

/// The links that the bids could use. With several bids it may mark too many.
LinkFlags usable_by(const Network& network, std::span<const LastingBid> bids) {
    LinkFlags is_candidate(network.links().size());
    for (const LinkId link : is_candidate.ids()) {
        is_candidate[link] = std::ranges::any_of(bids, [&](const LastingBid& bid) -> bool {
            return is_within_reach(network, link, bid.request);
        });
    }
    return links_between_terminals(network, bids, is_candidate);
}

} // namespace

void mark_usable_links(const Episode& episode, LinkFlags& is_usable) {
    constexpr std::size_t most_links_looked_at = 2'000'000;
    if (std::ranges::all_of(is_usable, std::identity{})) return;
    const Network& network = *episode.network;
    const auto mark = [&](const LinkFlags& links) -> void {
        for (const LinkId link : links.ids()) is_usable[link] = is_usable[link] || links[link];
    };
    const LinkFlags at_most = usable_by(network, episode.bids);
    std::span<const LastingBid> left = episode.bids;
    for (std::size_t work = 0; !left.empty() && work < most_links_looked_at;
         left = left.subspan(1), work += is_usable.size()) {
        if (std::ranges::equal(at_most, is_usable, std::less_equal{})) return;
        const Request& request = left.front().request;
        if (fewest_hops(network, network.capacities(), request, request.demand))
            mark(usable_by(network, left.first(1)));
    }
    mark(usable_by(network, left));
}

} // namespace bidwidth
