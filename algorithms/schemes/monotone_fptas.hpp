#pragma once

#include "algorithms/schemes/exact_problem.hpp"

namespace bidwidth {

/// Figure 2: makes a truthful mechanism of an exact solver, within 1 - epsilon of the most value or
/// 1 + epsilon of the least cost, with critical-value payments. The solver only ever sees scores of
/// about 2n / epsilon at most, so a pseudo-polynomial one becomes polynomial.
Outcome monotone_fptas(const ExactProblem& problem, const Bids& bids, double epsilon,
                       SaleOptions options = {});

/// For maximization: rounds by the largest bid, as textbooks do. It is not monotone, so it charges
/// nothing.
Outcome textbook_fptas(const ExactProblem& problem, const Bids& bids, double epsilon,
                       SaleOptions options = {});

} // namespace bidwidth
