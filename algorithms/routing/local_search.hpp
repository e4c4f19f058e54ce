#pragma once

#include "algorithms/core/deadline.hpp"
#include "algorithms/core/improvement.hpp"
#include "algorithms/core/random_source.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The allocation of greedy1-fill, cut short if it needs more than half the remaining time.
Improvement start_from_fill(const Auction& auction, Deadline deadline);

/// The best allocation that a search finds: a yardstick, and not truthful. `start` is feasible and
/// serves only eligible bids, and the result is never worth less. Without `steps`, the auction's
/// size decides them. Unless it is cut short, the result does not depend on the clock.
Improvement local_search(const Auction& auction, const Allocation& start,
                         std::optional<std::uint64_t> steps, const RandomSource& random,
                         Deadline deadline);

} // namespace bidwidth
