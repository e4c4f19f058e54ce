#pragma once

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

} // namespace bidwidth
