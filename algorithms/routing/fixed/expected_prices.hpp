#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/price_curve.hpp"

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

} // namespace bidwidth
