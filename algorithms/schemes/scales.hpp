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

/// Turns bids into whole numbers whose sums are in the same order as the bids' own, and back.
///
/// One step serves unless the bids span more than about 18 orders of magnitude. Beyond that they
/// fall into tiers, where all lower bids together are less than one step of a higher tier: for
/// example, a cost of 1e40 that stands for "never" gets its own tier. The gaps between tiers then
/// take no bits.
class ScoreScale {
public:
    ScoreScale(Goal goal, const Bids& bids);

    const Scores& scores() const { return scores_; }
    /// False if even tiers do not fit, and rounding has cost a bid more than 12 of its digits.
    bool is_faithful() const { return is_faithful_; }
    /// The worth of one selection's total score less that of another's.
    Money difference(Score total, Score less) const;

private:
    struct Tier {
        Money step;   ///< all its bids are multiples of this
        Score weight; ///< the score of one step
    };

    void round_to_one_step(Goal goal, const Bids& bids, int exponent);
    bool sort_into_tiers(Goal goal, const Bids& bids);

    Scores scores_;
    std::vector<Tier> tiers_; ///< the highest first
    Score free_bids_ = 0;     ///< costs of 0, which have to score 1
    bool is_faithful_ = true;
};

} // namespace bidwidth
