#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/routing/auction.hpp"

/// Figure 4 as printed: one Boost Dijkstra for each bidder in each iteration. Payments follow
/// Section 7, with a whole new run for each winner.
namespace reference {

using namespace bidwidth;

/// Shares no arithmetic with the product: long doubles, prices by the products of line 7, routes
/// by Boost's predecessors. It can agree only where nothing is tied.
Allocation figure4(const Auction& auction, StopRule stop, Payments payments);

/// The same in doubles: the baseline of the benchmark.
Allocation figure4_in_doubles(const Auction& auction, StopRule stop, Payments payments);

/// With the product's prices, always as WideFloat, and its rule for tied routes. It meets exactly
/// the product's ties, so it checks that grouping, laziness and doubles change nothing.
Allocation figure4_rounding_alike(const Auction& auction, StopRule stop, Payments payments);

} // namespace reference
