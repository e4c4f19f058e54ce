#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/price_clock.hpp"
#include "algorithms/core/search_rules.hpp"

namespace bidwidth {

/// A PriceClock on goods, for bidders that want one bundle. Truthful in value.
Allocation clock_auction(const BundleAuction& auction, ClockRules rules, SaleOptions options = {});

/// The best allocation that a search finds: a yardstick, and not truthful. It is never worth less
/// than that of Greedy-2, or of Greedy-3 with fill. Without `steps`, the auction's size decides
/// them. Unless it is cut short, the result does not depend on the clock.
Improvement local_search(const BundleAuction& auction, std::optional<std::uint64_t> steps,
                         const RandomSource& random, Deadline deadline);

} // namespace bidwidth
