#pragma once

#include "algorithms/routing/auction.hpp"
#include "algorithms/routing/trees/steiner.hpp"

namespace bidwidth {

struct PricedRoute {
    Route route;
    /// At least the route's cost. It never falls when a link is taken away, so a bidder cannot
    /// lower it by asking for more.
    double price;
    /// No route costs less.
    double least_cost;
};

/// The oracle's route at any costs, if there is one.
std::optional<PricedRoute> priced_route(const Auction& auction, const LinkCosts<double>& costs,
                                        std::span<const NodeId> terminals, Service service);

/// The costs with the links that have no room for the demand unavailable.
LinkCosts<double> where_it_fits(LinkCosts<double> costs, const LinkBandwidths& room,
                                Bandwidth demand);

} // namespace bidwidth
