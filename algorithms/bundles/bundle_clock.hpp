#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/price_clock.hpp"

namespace bidwidth {

/// A PriceClock on goods, for bidders that want one bundle. Truthful in value.
Allocation clock_auction(const BundleAuction& auction, ClockRules rules,
                         Payments payments = Payments::compute);

} // namespace bidwidth
