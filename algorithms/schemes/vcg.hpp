#pragma once

#include "algorithms/schemes/exact_problem.hpp"

namespace bidwidth {

/// The solver's optimum, with Clarke's payments, provided that sums_faithfully holds.
Outcome vcg(const ExactProblem& problem, const Bids& bids, SaleOptions options = {});

/// Whether vcg's 124 bits hold the bids. They do unless these are spread over more than 20 orders
/// of magnitude with no wide gap. Otherwise the small ones are rounded away.
bool sums_faithfully(Goal goal, const Bids& bids);

/// The bids as vcg hands them to the solver.
Scores exact_scores(Goal goal, const Bids& bids);

} // namespace bidwidth
