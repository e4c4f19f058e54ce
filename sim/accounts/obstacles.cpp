#include "sim/accounts/widths.hpp"

#include "algorithms/graph/reachability.hpp"
#include "algorithms/graph/service/need.hpp"
#include "algorithms/graph/service/service_oracle.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// Adds the links by which paths to the terminal leave the nodes that the source can reach with
/// `demand`.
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

/// The full links of the route that meets the service and has the fewest full links.
std::vector<LinkId> links_that_a_service_lacks(const Network& network, const LinkBandwidths& room,
                                               const Request& request, Bandwidth demand) {
    LinkCosts<double> costs;
    for (const Bandwidth left : room)
        costs.add(left >= demand ? 1 : static_cast<double>(room.size() + 1));
    ServiceOracle<double> oracle{network};
    if (oracle.find(costs, request.terminals, request.service).cost == unavailable<double>)
        return {};
    Route route = oracle.route();
    std::erase_if(route, [&](LinkId link) -> bool { return room[link] >= demand; });
    return route;
}

} // namespace

std::vector<LinkId> links_without_room(const Network& network, const LinkBandwidths& room,
                                       const Request& request, Bandwidth demand) {
    if (!request.service.is_plain())
        return links_that_a_service_lacks(network, room, request, demand);
    if (!fewest_hops(network, room, request, Bandwidth{})) return {};
    const IdVector<NodeId, Bandwidth> widths =
        widest_paths(network, room, request.terminals.front());
    std::vector<LinkId> cut;
    for (const NodeId terminal : request.terminals) {
        if (widths[terminal] < demand) add_cut_before(terminal, network, widths, demand, cut);
    }
    std::ranges::sort(cut);
    cut.erase(std::ranges::unique(cut).begin(), cut.end());
    return cut;
}

} // namespace bidwidth
