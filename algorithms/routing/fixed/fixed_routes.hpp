#pragma once

#include "algorithms/routing/auction.hpp"

namespace bidwidth {

struct FixedRoutes {
    IdVector<BidderId, Route> routes; ///< empty where no route meets the request
    /// The expected price of each route. Routes that cross the same contended links weigh the same.
    IdVector<BidderId, double> weights;
    /// The bidders on each link that lacks room for max_demand from all of them. Others have none.
    IdVector<LinkId, std::vector<BidderId>> contenders;
    /// At most one link is contended, and none of its users could go around it.
    bool has_a_single_bottleneck = false;
};

/// A route for each bidder, chosen to balance the load that the bidders can be expected to bring.
/// It reads only public data: the network, its residual capacity, max_demand, and the terminals and
/// service of every bidder, eligible or not.
FixedRoutes fixed_routes(const Auction& auction);

} // namespace bidwidth
