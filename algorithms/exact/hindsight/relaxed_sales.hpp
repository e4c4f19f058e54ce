#pragma once

#include "algorithms/exact/hindsight/episode.hpp"

#include <functional>

namespace bidwidth {

/// Receives a rough solution of an episode's LP, in parts that add up.
struct RelaxedSales {
    /// For one Mb/s that is held at that instant.
    std::function<void(LinkId link, Ticks time, MoneyPerMbps price)> add_price;
    /// That share of the bid holds the link from then on, for its duration.
    std::function<void(const LastingBid& bid, LinkId link, Ticks start, double share)> add_hold;
};

/// Takes so many steps of the hindsight bound's first-order method. The solution is the mean of the
/// last third, since at any one set of prices the bids all choose the same of two routes that tie.
/// The episode has no failures.
void solve_roughly(const Episode& episode, std::size_t searches, const RelaxedSales& sales);

} // namespace bidwidth
