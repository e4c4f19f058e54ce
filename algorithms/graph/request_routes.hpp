#pragma once

#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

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
