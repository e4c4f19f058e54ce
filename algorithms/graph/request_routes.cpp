#include "algorithms/graph/path_tracer.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/service/paths.hpp"

#include <map>
#include <ranges>
#include <set>

namespace bidwidth {
namespace {

NodeId other_end_of(const Network& network, LinkId id, NodeId end) {
    const Link& link = network.links()[id];
    return link.from == end ? link.to : link.from;
}

/// The hops, and then the lowest node and link at each step back from the target.
using RouteRank = std::pair<std::size_t, std::vector<std::pair<NodeId, LinkId>>>;

RouteRank rank_of_path(const Network& network, const Route& path, NodeId target) {
    RouteRank rank{path.size(), {}};
    for (const LinkId link : std::views::reverse(path)) {
        target = other_end_of(network, link, target);
        rank.second.emplace_back(target, link);
    }
    return rank;
}

} // namespace

template <class Price>
std::optional<Route> cheapest_route(const Auction& auction, const Request& request,
                                    const LinkCosts<Price>& costs, Dijkstra<Price>& search) {
    const Network& network = *auction.network;
    const Need need = need_of(network, request);
    if (!need.is_a_plain_pair()) {
        std::optional<PricedRoute<Price>> found =
            priced_route(auction, costs, need.terminals, need.service);
        if (!found) return std::nullopt;
        return from_own_source(network, std::move(found->route), request);
    }
    const NodeCosts<Price>& distances = search.from(std::span{need.terminals}.first(1));
    if (distances[need.terminals.back()] == unavailable<Price>) return std::nullopt;
    return from_own_source(network,
                           PathTracer<Price>{network}.trace(
                               need.terminals.front(), need.terminals.back(),
                               [&](NodeId node) -> Price { return distances[node]; },
                               [&](LinkId link) -> Price { return costs[link]; }),
                           request);
}

template std::optional<Route> cheapest_route(const Auction&, const Request&,
                                             const LinkCosts<double>&, Dijkstra<double>&);
template std::optional<Route> cheapest_route(const Auction&, const Request&,
                                             const LinkCosts<WideFloat>&, Dijkstra<WideFloat>&);

std::vector<Route> k_shortest_routes(const Network& network, const Request& request,
                                     std::size_t count) {
    /// The routes over the links that are open, and the first of them.
    struct Branch {
        LinkBandwidths open;
        Route route;
    };
    const bool is_one_path = request.terminals.size() == 2 && !request.service.is_protected;
    std::multimap<RouteRank, Branch> branches;
    std::set<Route> known;
    const auto add_branch = [&](LinkBandwidths open) -> void {
        std::optional<Route> route = fewest_hops(network, open, request, Bandwidth::from_bps(1));
        if (!route) return;
        Route links = *route;
        std::ranges::sort(links);
        if (!known.insert(std::move(links)).second) return;
        RouteRank rank = is_one_path ? rank_of_path(network, *route, request.terminals.back())
                                     : RouteRank{route->size(), {}};
        branches.emplace(std::move(rank), Branch{std::move(open), std::move(*route)});
    };

    std::vector<Route> routes;
    add_branch(network.capacities());
    while (!branches.empty() && routes.size() < count) {
        Branch best = std::move(branches.extract(branches.begin()).mapped());
        routes.push_back(best.route);
        if (routes.size() == count) break;
        // Any other route lacks some link of this one, and a path follows it up to there.
        NodeId node = request.terminals.front();
        for (const LinkId link : best.route) {
            LinkBandwidths without = best.open;
            without[link] = {};
            add_branch(std::move(without));
            if (!is_one_path) continue;
            for (const Arc arc : network.arcs_from(node)) {
                if (std::ranges::count(best.route, arc.link) == 0) best.open[arc.link] = {};
            }
            node = other_end_of(network, link, node);
        }
        while (branches.size() > count - routes.size()) branches.erase(std::prev(branches.end()));
    }
    return routes;
}

} // namespace bidwidth
