#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/random_source.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// What one auction hands to the next. It starts empty.
struct LearnedPrices {
    LinkCosts<double> levels; ///< each link's price, as a multiple of the mean density
    MoneyPerMbps mean_density = 0;
    double bids_seen = 0;
};

/// Offers the bidders, in random order, their cheapest routes that fit at the current prices. Only
/// afterwards does a bid inform the prices, by subgradient steps on the dual of the LP, so it
/// cannot move its own. Truthful in demand and value, with no guarantee on welfare.
Allocation learned_price(const Auction& auction, const RandomSource& random, LearnedPrices& prices,
                         Payments payments = Payments::compute);

} // namespace bidwidth
