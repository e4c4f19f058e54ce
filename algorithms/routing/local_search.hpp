#pragma once

#include "algorithms/core/deadline.hpp"
#include "algorithms/core/random_source.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

struct Improvement {
    Allocation allocation;  ///< without payments
    bool cut_short = false; ///< whether the deadline ended the search
};

/// The allocation of greedy1-fill, cut short if it needs more than half the remaining time.
Improvement start_from_fill(const Auction& auction, Deadline deadline);

/// The default number of steps for this auction.
std::uint64_t usual_search_steps(const Auction& auction);

/// The best allocation that ruin and recreate with annealing finds: a yardstick, and not truthful.
/// `start` is feasible and serves only eligible bids, and the result is never worth less. Unless it
/// is cut short, the result does not depend on the clock.
Improvement local_search(const Auction& auction, const Allocation& start, std::uint64_t steps,
                         const RandomSource& random, Deadline deadline);

} // namespace bidwidth
