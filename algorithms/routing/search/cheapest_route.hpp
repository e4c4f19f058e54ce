#pragma once

#include "algorithms/routing/auction.hpp"
#include "algorithms/routing/search/dijkstra.hpp"

namespace bidwidth {

/// The oracle's route for a request, if there is one: a path, a protected pair or a tree. Ties are
/// broken as in Greedy-1. `search` runs on these costs.
template <class Price>
std::optional<Route> cheapest_route(const Auction& auction, const Request& request,
                                    const LinkCosts<Price>& costs, Dijkstra<Price>& search);

} // namespace bidwidth
