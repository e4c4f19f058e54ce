#include "algorithms/graph/service/need.hpp"

#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/reachability.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/graph/service/service_oracle.hpp"
#include "algorithms/graph/trees/tree_shape.hpp"

#include <algorithm>

namespace bidwidth {

Need need_of(const Network& network, const Request& request) {
    Need need{request.terminals, request.service};
    if (!network.directed()) std::ranges::sort(need.terminals);
    return need;
}

Route from_own_source(const Network& network, Route route, const Request& request) {
    const std::vector<NodeId>& terminals = request.terminals;
    if (terminals.size() > 2) return tree_within(network, std::move(route), terminals);
    if (ends_in_search_order(network, request).first == terminals.front()) return route;
    std::ranges::reverse(route);
    if (!request.service.is_protected) return route;
    RouteParts parts = split_route(network, route, terminals);
    return join_paths(network, std::move(parts.working), std::move(parts.backup));
}

std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 const Request& request, Bandwidth demand) {
    if (request.service.is_plain()) return fewest_hops(network, room, request.terminals, demand);
    const LinkCosts<double> hops = where_it_fits(LinkCosts<double>(room.size(), 1), room, demand);
    ServiceOracle<double> oracle{network};
    if (oracle.find(hops, request.terminals, request.service).cost == unavailable<double>)
        return std::nullopt;
    return oracle.route();
}

} // namespace bidwidth
