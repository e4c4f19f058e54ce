#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/stop_rule.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

/// Link prices that would clear a market of typical bidders on given routes, in units of the median
/// value per Mb/s. They know no bid. A typical bidder wants 0.55 max_demand, and accepts a route at
/// the price p with probability 1 / (1 + p^2).
class ExpectedPrices {
public:
    ExpectedPrices(const LinkBandwidths& room, Bandwidth max_demand);

    /// One Newton step towards the clearing prices.
    void adjust_to(const IdVector<BidderId, Route>& routes);
    double operator[](LinkId link) const { return links_[link].price; }

private:
    struct Market {
        double places = 0; ///< for typical bidders
        double price = 0;
        double buyers = 0;
        double elasticity = 0; ///< the buyers that a rise of all prices by a factor e would lose
    };

    IdVector<LinkId, Market> links_;
};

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

// Mechanisms that do not route, run on those routes. Both are truthful in demand
// and value. A bidder's service chooses its route, so it has to be public.

/// Greedy-3, with links as goods.
Allocation greedy3(const Auction& auction, StopRule stop, SaleOptions options = {});

/// Every contended link holds the paper's multi-unit auction among the bidders that cross it, with
/// value / weight as their bids. A bidder wins if it wins on all of its links, and pays the highest
/// of its critical values. With a single bottleneck that is the paper's auction, with its
/// guarantee. `memory` is the limit for each link.
Allocation fptas_on_links(const Auction& auction, const FixedRoutes& fixed, double epsilon,
                          Bytes memory, SaleOptions options = {});

} // namespace bidwidth
