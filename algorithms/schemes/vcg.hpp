#pragma once

#include "algorithms/schemes/exact_problem.hpp"

namespace bidwidth {

/// The solver's optimum, with Clarke's payments. Bids are summed in about 115 bits, counted down
/// from the largest: exactly, unless they span more than 18 orders of magnitude.
Outcome vcg(const ExactProblem& problem, const Bids& bids, Payments payments = Payments::compute);

/// The bids as vcg hands them to the solver.
Scores exact_scores(Goal goal, const Bids& bids);

} // namespace bidwidth
