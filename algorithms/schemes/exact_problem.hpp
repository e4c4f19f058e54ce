#pragma once

#include "algorithms/core/payments.hpp"

#include <functional>
#include <memory>

namespace bidwidth {

enum class Goal : bool { maximize, minimize };

/// A value or a cost as a whole number, so that sums and ties are exact.
__extension__ using Score = __int128;
/// A bidder without a score may not be selected. A value scores 0 or more, and a cost 1 or more.
using Scores = IdVector<BidderId, std::optional<Score>>;
/// In increasing order.
using Selection = std::vector<BidderId>;

/// An optimal selection, or nothing if none is feasible. Ties must follow a rule under which a
/// winner stays one when its other parameters improve; any fixed order on selections will do.
/// To maximize, dropping a bidder must keep a selection feasible; to minimize, adding one must.
using ExactSolver = std::function<std::optional<Selection>(const Scores&)>;

/// One instance, solved, and the two questions that payments ask about it.
class Solved : Pinned {
public:
    virtual ~Solved() = default;

    virtual const std::optional<Selection>& winners() const = 0;
    virtual std::optional<Score> best_without(BidderId bidder) const = 0;
    /// Whether the bidder is selected at the score with which it only just ties best_without.
    virtual bool wins_tie(BidderId bidder, Score score) const = 0;
};

struct ExactProblem {
    Goal goal = Goal::maximize;
    ExactSolver solve;
    /// Optional: answers those questions faster than by solving again.
    std::function<std::unique_ptr<Solved>(const Scores&)> analyse{};
    /// Optional, when maximizing: no selection scores more than this.
    std::function<Score(const Scores&)> upper_bound{};
};

/// The problem must outlive the result. It is analysed only if some payment is wanted.
std::unique_ptr<Solved> solve_for_payments(const ExactProblem& problem, const Scores& scores,
                                           SaleOptions options = {});
Score total_of(const Selection& selection, const Scores& scores);

/// Values, or costs: from 0 to max_value. A bidder without one counts in n, but cannot win.
using Bids = IdVector<BidderId, std::optional<Money>>;

struct Winner {
    BidderId bidder;
    std::optional<Money> payment; ///< infinite for a supplier without whom nothing is feasible
};

/// The winners in increasing order, or nothing if no selection is feasible.
using Outcome = std::optional<std::vector<Winner>>;

} // namespace bidwidth
