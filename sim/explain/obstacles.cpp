#include "sim/explain/obstacles.hpp"

#include "algorithms/routing/search/reachability.hpp"
#include "algorithms/routing/service/need.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// The links by which paths to the terminal leave the nodes that the source reaches.
void add_cut_before(NodeId terminal, const Network& network,
                    const IdVector<NodeId, Bandwidth>& widths, Bandwidth demand,
                    std::vector<LinkId>& cut) {
    IdVector<NodeId, bool> is_beyond(network.node_count());
    is_beyond[terminal] = true;
    for (std::vector open{terminal}; !open.empty();) {
        const NodeId node = open.back();
        open.pop_back();
        for (const Arc arc : network.arcs_into(node)) {
            if (widths[arc.neighbour] >= demand) {
                cut.push_back(arc.link);
            } else if (!is_beyond[arc.neighbour]) {
                is_beyond[arc.neighbour] = true;
                open.push_back(arc.neighbour);
            }
        }
    }
}

} // namespace

std::vector<LinkId> links_without_room(const Network& network, const LinkBandwidths& room,
                                       const Request& request, Bandwidth demand) {
    std::optional<Route> shortest = fewest_hops(network, room, request, Bandwidth{});
    if (!shortest) return {};
    const IdVector<NodeId, Bandwidth> widths =
        widest_paths(network, room, request.terminals.front());
    std::vector<LinkId> cut;
    for (const NodeId terminal : request.terminals) {
        if (widths[terminal] < demand) add_cut_before(terminal, network, widths, demand, cut);
    }
    std::ranges::sort(cut);
    cut.erase(std::ranges::unique(cut).begin(), cut.end());
    if (!cut.empty()) return cut;
    std::erase_if(*shortest, [&](LinkId link) -> bool { return room[link] >= demand; });
    return *shortest;
}

} // namespace bidwidth
