#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/routing/auction.hpp"

#include <algorithm>

/// Routes for a service, by trying everything.
namespace reference {

using namespace bidwidth;

inline void extend_paths(const Network& network, std::vector<NodeId>& nodes, Route& path,
                         NodeId target, std::vector<Route>& paths) {
    if (nodes.back() == target) {
        paths.push_back(path);
        return;
    }
    for (const Arc arc : network.arcs_from(nodes.back())) {
        if (std::ranges::count(nodes, arc.neighbour) > 0) continue;
        nodes.push_back(arc.neighbour);
        path.push_back(arc.link);
        extend_paths(network, nodes, path, target, paths);
        nodes.pop_back();
        path.pop_back();
    }
}

/// Every path within the delay bound; or if it is protected, every two of them, one after the
/// other, that share no link.
inline std::vector<Route> every_route_for(const Network& network, const Request& request) {
    std::vector<Route> paths;
    std::vector nodes{request.terminals.front()};
    Route start;
    extend_paths(network, nodes, start, request.terminals.back(), paths);
    std::erase_if(paths, [&](const Route& path) {
        std::int64_t ns = 0;
        for (const LinkId link : path) ns += network.delay(link).ns();
        return ns > request.service.max_delay.ns();
    });
    if (!request.service.is_protected) return paths;
    const auto cable = [&](LinkId link) { return index_of(link) / (network.is_duplex() ? 2 : 1); };
    std::vector<Route> pairs;
    for (const Route& one : paths) {
        for (const Route& other : paths) {
            if (std::ranges::find_first_of(one, other, {}, cable, cable) != one.end()) continue;
            pairs.push_back(one);
            pairs.back().insert(pairs.back().end(), other.begin(), other.end());
        }
    }
    return pairs;
}

/// The cheapest of them and its cost, which is `unavailable` if there is none.
template <class Number>
std::pair<Route, Number> cheapest_of(const std::vector<Route>& routes,
                                     const LinkCosts<Number>& costs) {
    std::pair best{Route{}, unavailable<Number>};
    for (const Route& route : routes) {
        Number cost{};
        for (const LinkId link : route) cost = cost + costs[link];
        if (cost < best.second) best = {route, cost};
    }
    return best;
}

} // namespace reference
