#include "algorithms/routing/search/priced_route.hpp"

#include "algorithms/routing/service/service_oracle.hpp"
#include "algorithms/routing/trees/oracles.hpp"
#include "algorithms/routing/trees/terminal_distances.hpp"

namespace bidwidth {

std::optional<PricedRoute> priced_route(const Auction& auction, const LinkCosts<double>& costs,
                                        std::span<const NodeId> terminals, Service service) {
    const Network& network = *auction.network;
    if (!service.is_plain()) {
        ServiceOracle<double> oracle{network};
        const Quote<double> quote = oracle.find(costs, terminals, service);
        if (quote.cost == unavailable<double>) return std::nullopt;
        return PricedRoute{oracle.route(), quote.cost, quote.floor};
    }
    Dijkstra<double> search{network, costs};
    if (terminals.size() == 2) {
        const double cost = search.between(terminals.front(), terminals.back());
        if (cost == unavailable<double>) return std::nullopt;
        Route route;
        search.trace_back(terminals.back(), route);
        return PricedRoute{{route.rbegin(), route.rend()}, cost, cost};
    }
    const TreeProblem<double> problem{&network, &costs, terminals};
    std::optional<Route> tree = steiner_tree(auction.trees, problem);
    if (!tree) return std::nullopt;
    if (oracle_for(auction.trees, network, terminals.size()) == TreeOracle::exact) {
        const double optimum = optimal_tree_cost(problem);
        return PricedRoute{std::move(*tree), optimum, optimum};
    }

    TerminalDistances<double> among;
    among.reset(terminals.size());
    double least = cost_of(*tree, costs) / oracle_factor(auction.trees, network, terminals.size());
    for (std::size_t from = 0; from + 1 < terminals.size(); ++from) {
        const NodeCosts<double>& distance = search.from(terminals.subspan(from, 1));
        for (std::size_t to = from + 1; to < terminals.size(); ++to) {
            among.set(from, to, distance[terminals[to]]);
            if (from == 0 || !network.directed()) least = std::max(least, distance[terminals[to]]);
        }
    }
    if (network.directed()) return PricedRoute{std::move(*tree), among.weight_in_order(), least};
    const double spanning = among.spanning_weight();
    return PricedRoute{std::move(*tree), spanning,
                       std::max(least, spanning * least_share_of_spanning(terminals.size()))};
}

LinkCosts<double> where_it_fits(LinkCosts<double> costs, const LinkBandwidths& room,
                                Bandwidth demand) {
    for (const LinkId link : costs.ids()) {
        if (room[link] < demand) costs[link] = unavailable<double>;
    }
    return costs;
}

} // namespace bidwidth
