#pragma once

#include "algorithms/yardsticks/hindsight/episode.hpp"
#include "algorithms/yardsticks/relaxation.hpp"

#include <functional>

namespace bidwidth {

enum class PriceSearch : std::uint8_t {
    by_size, ///< the simplex method while that is quick
    first_order,
};

/// The paper's LP over (link, time) pairs: a bid holds its demand throughout its stay, starts at
/// one of its moments, and at any failure may move, or leave with the share of its value that it
/// has had. A booking may start at any instant of its window, a transfer takes any time within it,
/// and either may pause where an outage surprises it. Any prices y >= 0 give a bound on that,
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

/// Receives a rough solution of an episode's LP, in parts that add up.
struct RelaxedSales {
    /// Adds to the price of holding one Mb/s on the link at `time`.
    std::function<void(LinkId link, Ticks time, MoneyPerMbps price)> add_price;
    /// `share` of the bid holds the link for that time.
    std::function<void(const LastingBid& bid, LinkId link, Interval time, double share)> add_hold;
};

/// Runs the hindsight bound's first-order method for `searches` iterations. The solution is the
/// mean of the last third, since at any one set of prices the bids all choose the same of two
/// routes that tie.
/// The episode has no failures.
void solve_roughly(const Episode& episode, std::size_t searches, const RelaxedSales& sales);

} // namespace bidwidth
