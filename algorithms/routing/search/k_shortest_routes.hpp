#pragma once

#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// Up to `count` different routes for a request, whatever room they have.
///
/// For one path they are those with the fewest hops, by Yen's algorithm. Ties go as in cspf, so
/// the first that fits is cspf's route. For a tree or a protected pair, each is cspf's route
/// without some links of earlier ones.
std::vector<Route> k_shortest_routes(const Network& network, const Request& request,
                                     std::size_t count);

} // namespace bidwidth
