#pragma once

#include "algorithms/exact/hindsight/episode.hpp"
#include "algorithms/exact/relaxation.hpp"

namespace bidwidth {

enum class PriceSearch : std::uint8_t {
    by_size, ///< the simplex method while that is quick
    first_order,
};

/// The paper's LP over (link, time) pairs: a bid holds its demand throughout its stay, starts at
/// one of its moments, and at any failure may move, or leave with the share of its value that it
/// has had. A transfer takes any rounds of its window that add up to its duration. Any prices y >=
/// 0 give a bound on that,
///
///     sum of capacity x y  +  sum over the bids of max(0, worth - cost of the best plan at y)
///
/// and the result is the least one found. A link's shadow price is the sum of its prices over time.
/// A protected bid needs its backup only until the first failure. The search uses the threads of
/// the caller's oneTBB arena, and does not depend on how many there are.
Bound hindsight_bound(const Episode& episode, Deadline deadline,
                      PriceSearch search = PriceSearch::by_size);

/// The largest oracle factor of the episode's requests. Above 1, the bound is looser than the LP.
double oracle_factor(const Episode& episode);

} // namespace bidwidth
