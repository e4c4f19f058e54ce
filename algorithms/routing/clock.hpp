#pragma once

#include "algorithms/core/price_clock.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A PriceClock on links, whose bidders move to cheaper paths and trees as prices rise. Truthful in
/// value, but not in demand or service, which move the prices.
Allocation clock_auction(const Auction& auction, ClockRules rules,
                         Payments payments = Payments::compute);

} // namespace bidwidth
