#include "algorithms/routing/search/cheapest_routes.hpp"

#include "algorithms/routing/search/path_tracer.hpp"
#include "algorithms/routing/search/priced_route.hpp"
#include "algorithms/routing/service/need.hpp"

#include <map>
#include <set>

namespace bidwidth {
namespace {

/// Makes every path that reaches the node leave it by that link. Returns the link's other end.
NodeId force_onward(const Network& network, const Route& path, NodeId node, LinkId onward,
                    LinkCosts<double>& costs) {
    for (const Arc arc : network.arcs_from(node)) {
        if (std::ranges::count(path, arc.link) == 0) costs[arc.link] = unavailable<double>;
    }
    const Link& link = network.links()[onward];
    return link.from == node ? link.to : link.from;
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

std::vector<Route> cheapest_routes(const Auction& auction, const Request& request,
                                   const LinkCosts<double>& costs, std::size_t count) {
    /// The routes over the links that these costs leave available, and the cheapest of them.
    struct Branch {
        LinkCosts<double> costs;
        Route route;
    };
    std::multimap<double, Branch> branches;
    std::set<Route> known;
    const auto add_branch = [&](LinkCosts<double> narrowed) -> void {
        Dijkstra<double> search{*auction.network, narrowed};
        std::optional<Route> route = cheapest_route(auction, request, narrowed, search);
        if (!route) return;
        Route links = *route;
        std::ranges::sort(links);
        const double cost = cost_of(*route, costs);
        if (known.insert(std::move(links)).second)
            branches.emplace(cost, Branch{std::move(narrowed), std::move(*route)});
    };
    const bool is_one_path = request.terminals.size() == 2 && !request.service.is_protected;

    std::vector<Route> routes;
    add_branch(costs);
    while (!branches.empty() && routes.size() < count) {
        Branch best = std::move(branches.extract(branches.begin()).mapped());
        routes.push_back(best.route);
        if (routes.size() == count) break;
        // Any other route leaves this one at some link, and a path follows it up to there.
        NodeId node = request.terminals.front();
        for (const LinkId link : best.route) {
            LinkCosts<double> without = best.costs;
            without[link] = unavailable<double>;
            add_branch(std::move(without));
            if (is_one_path)
                node = force_onward(*auction.network, best.route, node, link, best.costs);
        }
        while (branches.size() > count - routes.size()) branches.erase(std::prev(branches.end()));
    }
    return routes;
}

} // namespace bidwidth
