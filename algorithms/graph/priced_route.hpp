#pragma once

#include "algorithms/routing/auction.hpp"
#include "algorithms/graph/trees/steiner.hpp"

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

} // namespace bidwidth
