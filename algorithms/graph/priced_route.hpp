#pragma once

#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/trees/steiner.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

template <class Price>
struct PricedRoute {
    Route route;
    /// At least the route's cost. It never falls when a link is taken away, so a bidder cannot
    /// lower it by asking for more.
    Price price;
    /// No route costs less.
    Price least_cost;
};

/// The oracle's route at any costs, if there is one.
template <class Price>
std::optional<PricedRoute<Price>> priced_route(const Auction& auction,
                                               const LinkCosts<Price>& costs,
                                               std::span<const NodeId> terminals, Service service);

/// Returns `costs`, with `unavailable` on the links that have no room for the demand.
LinkCosts<double> where_it_fits(LinkCosts<double> costs, const LinkBandwidths& room,
                                Bandwidth demand);

/// The oracle's route for a request, if there is one: a path, a protected pair or a tree. Ties are
/// broken as in Greedy-1. `search` runs on these costs.
template <class Price>
std::optional<Route> cheapest_route(const Auction& auction, const Request& request,
                                    const LinkCosts<Price>& costs, Dijkstra<Price>& search);

/// Up to `count` different routes for a request, whatever room they have.
///
/// For one path they are those with the fewest hops, by Yen's algorithm. Ties go as in cspf, so
/// the first that fits is cspf's route. For a tree or a protected pair, each is cspf's route
/// without some links of earlier ones.
std::vector<Route> k_shortest_routes(const Network& network, const Request& request,
                                     std::size_t count);

} // namespace bidwidth
