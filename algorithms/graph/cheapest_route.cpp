#include "algorithms/graph/request_routes.hpp"

#include "algorithms/graph/path_tracer.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "algorithms/graph/service/need.hpp"

namespace bidwidth {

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

} // namespace bidwidth
