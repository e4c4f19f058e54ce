#pragma once

#include "algorithms/core/price_clock.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A PriceClock on links, whose bidders move to cheaper paths and trees as prices rise. Truthful in
/// value, but not in demand or service, which move the prices.
Allocation clock_auction(const Auction& auction, ClockRules rules, SaleOptions options = {});

/// The allocation of greedy1-fill, cut short if it needs more than half the remaining time.
Improvement start_from_fill(const Auction& auction, Deadline deadline);

/// The best allocation that a search finds: a yardstick, and not truthful. `start` is feasible and
/// serves only eligible bids, and the result is never worth less. Without `steps`, the auction's
/// size decides them. Unless it is cut short, the result does not depend on the clock.
Improvement local_search(const Auction& auction, const Allocation& start,
                         std::optional<std::uint64_t> steps, const RandomSource& random,
                         Deadline deadline);

} // namespace bidwidth
