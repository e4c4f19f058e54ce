#pragma once

#include "algorithms/exact/hindsight/episode.hpp"

#include <functional>

namespace bidwidth {

/// Receives a rough solution of an episode's LP, in parts that add up.
struct RelaxedSales {
    /// Adds to the price of holding one Mb/s on the link at `time`.
    std::function<void(LinkId link, Ticks time, MoneyPerMbps price)> add_price;
    /// `share` of the bid holds the link from `start`, for the bid's duration.
    std::function<void(const LastingBid& bid, LinkId link, Ticks start, double share)> add_hold;
};

/// Runs the hindsight bound's first-order method for `searches` iterations. The solution is the
/// mean of the last third, since at any one set of prices the bids all choose the same of two
/// routes that tie.
/// The episode has no failures.
void solve_roughly(const Episode& episode, std::size_t searches, const RelaxedSales& sales);

} // namespace bidwidth
