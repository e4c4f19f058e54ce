#pragma once

#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

/// After Mu'alem and Nisan: the better of the highest bid, and the bids by value per unit up to the
/// first that does not fit. At least half the optimum, and truthful in quantity and value.
///
/// Continuing past the bid that does not fit would sell more, but a winner could then lose by
/// asking for less.
Outcome max_greedy(const MultiUnit& problem, const Bids& bids, SaleOptions options = {});

} // namespace bidwidth
