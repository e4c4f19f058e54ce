#include "algorithms/graph/priced_route.hpp"

#include "algorithms/graph/service/service_oracle.hpp"
#include "algorithms/graph/trees/terminal_distances.hpp"

namespace bidwidth {

template <class Price>
std::optional<PricedRoute<Price>> priced_route(const Auction& auction,
                                               const LinkCosts<Price>& costs,
                                               std::span<const NodeId> terminals, Service service) {
    const Network& network = *auction.network;
    if (!service.is_plain()) {
        ServiceOracle<Price> oracle{network};
        const Quote<Price> quote = oracle.find(costs, terminals, service);
        if (quote.cost == unavailable<Price>) return std::nullopt;
        return PricedRoute<Price>{oracle.route(), quote.cost, quote.floor};
    }
    Dijkstra<Price> search{network, costs};
    if (terminals.size() == 2) {
        const Price cost = search.between(terminals.front(), terminals.back());
        if (cost == unavailable<Price>) return std::nullopt;
        Route route;
        search.trace_back(terminals.back(), route);
        return PricedRoute<Price>{{route.rbegin(), route.rend()}, cost, cost};
    }
    const TreeProblem<Price> problem{&network, &costs, terminals};
    std::optional<Route> tree = steiner_tree(auction.trees, problem);
    if (!tree) return std::nullopt;
    if (oracle_for(auction.trees, network, terminals.size()) == TreeOracle::exact) {
        const Price optimum = optimal_tree_cost(problem);
        return PricedRoute<Price>{std::move(*tree), optimum, optimum};
    }

    TerminalDistances<Price> among;
    among.reset(terminals.size());
    Price least =
        cost_of(*tree, costs) / Price{oracle_factor(auction.trees, network, terminals.size())};
    for (std::size_t from = 0; from + 1 < terminals.size(); ++from) {
        const NodeCosts<Price>& distance = search.from(terminals.subspan(from, 1));
        for (std::size_t to = from + 1; to < terminals.size(); ++to) {
            among.set(from, to, distance[terminals[to]]);
            if (from == 0 || !network.directed()) least = std::max(least, distance[terminals[to]]);
        }
    }
    if (network.directed())
        return PricedRoute<Price>{std::move(*tree), among.weight_in_order(), least};
    const Price spanning = among.spanning_weight();
    return PricedRoute<Price>{
        std::move(*tree), spanning,
        std::max(least, spanning * Price{least_share_of_spanning(terminals.size())})};
}

template std::optional<PricedRoute<double>> priced_route(const Auction&, const LinkCosts<double>&,
                                                         std::span<const NodeId>, Service);
template std::optional<PricedRoute<WideFloat>>
priced_route(const Auction&, const LinkCosts<WideFloat>&, std::span<const NodeId>, Service);

LinkCosts<double> where_it_fits(LinkCosts<double> costs, const LinkBandwidths& room,
                                Bandwidth demand) {
    for (const LinkId link : costs.ids()) {
        if (room[link] < demand) costs[link] = unavailable<double>;
    }
    return costs;
}

} // namespace bidwidth
