#include "algorithms/schemes/vcg.hpp"

#include "algorithms/core/cancellation.hpp"
#include "algorithms/schemes/score_scale.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {

Scores exact_scores(Goal goal, const Bids& bids) {
    return ScoreScale{goal, bids}.scores();
}

bool sums_faithfully(Goal goal, const Bids& bids) {
    return ScoreScale{goal, bids}.is_faithful();
}

Outcome vcg(const ExactProblem& problem, const Bids& bids, Payments payments) {
    const ScoreScale scale{problem.goal, bids};
    const Scores& scores = scale.scores();
    const std::unique_ptr<Solved> solved = solve_for_payments(problem, scores, payments);
    if (!solved->winners()) return std::nullopt;
    const Score optimum = total_of(*solved->winners(), scores);

    std::vector<Winner> winners;
    payments.report(0);
    for (const BidderId bidder : *solved->winners()) {
        Winner& winner = winners.emplace_back(Winner{bidder, std::nullopt});
        if (!payments.cover(bidder)) continue;
        throw_if_cancelled();
        const std::optional<Score> without = solved->best_without(bidder);
        const Money clarke =
            without ? scale.difference(*without, optimum - *scores[bidder]) : HUGE_VAL;
        winner.payment = problem.goal == Goal::maximize ? std::min(clarke, *bids[bidder])
                                                        : std::max(clarke, *bids[bidder]);
    }
    return winners;
}

} // namespace bidwidth
