#pragma once

#include "algorithms/schemes/exact_problem.hpp"

namespace bidwidth {

/// The k of Figure 1: any integer.
using Scale = int;

/// Figure 1. At scale k a score counts steps of epsilon 2^k / n. It is computed in whole numbers,
/// with epsilon as a decimal of nine places, so it is exact at its boundaries.
class RoundingGrid {
public:
    /// Throws std::invalid_argument unless 1e-9 <= epsilon < 1.
    RoundingGrid(Goal goal, std::size_t bidders, double epsilon);

    /// A value is cut off at 2^(k+1) and rounded down. A cost is rounded up, to at least 1; above
    /// 2^(k+1) it has no score, since cutting it off would understate it.
    std::optional<Score> score(Money bid, Scale scale) const;
    Scores scores(const Bids& bids, Scale scale) const;
    Score largest_score() const { return score(2, 0).value(); }
    /// The least value, or the greatest cost, that has at least so good a score.
    Money worst_bid_for(Score score, Scale scale) const;

    /// The least scale at which this positive bid is not cut off.
    static Scale scale_of(Money bid);

private:
    Goal goal_;
    Score numerator_; ///< of n / epsilon
    Score denominator_;
};

} // namespace bidwidth
