#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The price of one Mb/s on one link. Both are positive, and public.
struct PriceRange {
    MoneyPerMbps empty = 0;
    MoneyPerMbps full = 0;
};

/// Offers each bidder in turn its cheapest route that fits, at link prices that grow exponentially
/// with utilization. It buys if its value covers that. Truthful in demand and value.
Allocation posted_price(const Auction& auction, PriceRange range,
                        Payments payments = Payments::compute);

/// What a bidder pays for a route at `price` per Mb/s, or nothing if it declines.
std::optional<Money> take_or_leave(const Auction& auction, const Request& request,
                                   MoneyPerMbps price);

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
