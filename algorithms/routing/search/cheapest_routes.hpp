#pragma once

#include "algorithms/routing/auction.hpp"
#include "algorithms/routing/search/dijkstra.hpp"

namespace bidwidth {

/// The oracle's route for a request, if there is one: a path, a protected pair or a tree. Ties are
/// broken as in Greedy-1. `search` runs on these costs.
template <class Price>
std::optional<Route> cheapest_route(const Auction& auction, const Request& request,
                                    const LinkCosts<Price>& costs, Dijkstra<Price>& search);

/// Up to `count` different routes. For one path they are the cheapest, in order, by Yen's
/// algorithm. For a tree or a protected pair, each is the oracle's route without some links of
/// earlier ones.
std::vector<Route> cheapest_routes(const Auction& auction, const Request& request,
                                   const LinkCosts<double>& costs, std::size_t count);

} // namespace bidwidth
