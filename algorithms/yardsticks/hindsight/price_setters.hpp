#pragma once

// Two solvers for the dual of the restricted master LP, which has only the plans found so far.

#include "algorithms/yardsticks/hindsight/planner.hpp"

namespace bidwidth {

using BestPlans = IdVector<BidderId, BestPlan>;

/// Takes the best plans at the previous prices. Returns new prices, or nothing if the previous ones
/// were optimal.
using PriceSetter = std::function<std::optional<CellValues>(const BestPlans&, Deadline)>;

// The arguments must outlive the result.

/// Exact, for a grid whose periods are single checks. `typical_price` sets the solver's scale.
PriceSetter simplex_prices(const Episode& episode, const TimeGrid& grid, double typical_price);
/// A first-order method for any size. It converges, but never reports an optimum.
PriceSetter first_order_prices(const Episode& episode, const TimeGrid& grid, double typical_price);

} // namespace bidwidth
