#pragma once

#include "algorithms/schemes/exact_problem.hpp"

namespace bidwidth {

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
