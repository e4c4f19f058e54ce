#include "algorithms/schemes/exact_problem.hpp"

#include "algorithms/core/cancellation.hpp"
#include "algorithms/schemes/scales.hpp"
#include "algorithms/schemes/vcg.hpp"

#include <cmath>

namespace bidwidth {
namespace {

class SolvedAgain final : public Solved {
public:
    SolvedAgain(const ExactSolver& solve, Scores scores)
        : solve_{&solve}, scores_{std::move(scores)}, winners_{solve(scores_)} {}

    const std::optional<Selection>& winners() const override { return winners_; }

    std::optional<Score> best_without(BidderId bidder) const override {
        const bool matters = winners_ && std::ranges::binary_search(*winners_, bidder);
        const std::optional<Selection> others =
            matters ? solve_with(bidder, std::nullopt) : winners_;
        return others ? std::optional{total_of(*others, scores_)} : std::nullopt;
    }

    bool wins_tie(BidderId bidder, Score score) const override {
        const std::optional<Selection> winners = solve_with(bidder, score);
        return winners && std::ranges::binary_search(*winners, bidder);
    }

private:
    std::optional<Selection> solve_with(BidderId bidder, std::optional<Score> score) const {
        Scores changed = scores_;
        changed[bidder] = score;
        return (*solve_)(changed);
    }

    const ExactSolver* solve_;
    Scores scores_;
    std::optional<Selection> winners_;
};

} // namespace

std::unique_ptr<Solved> solve_for_payments(const ExactProblem& problem, const Scores& scores,
                                           SaleOptions options) {
    if (problem.analyse && !options.payments.skipped()) return problem.analyse(scores);
    return std::make_unique<SolvedAgain>(problem.solve, scores);
}

Score total_of(const Selection& selection, const Scores& scores) {
    Score total = 0;
    for (const BidderId bidder : selection) total += scores[bidder].value();
    return total;
}

Scores exact_scores(Goal goal, const Bids& bids) {
    return ScoreScale{goal, bids}.scores();
}

bool sums_faithfully(Goal goal, const Bids& bids) {
    return ScoreScale{goal, bids}.is_faithful();
}

Outcome vcg(const ExactProblem& problem, const Bids& bids, SaleOptions options) {
    const ScoreScale scale{problem.goal, bids};
    const Scores& scores = scale.scores();
    const std::unique_ptr<Solved> solved = solve_for_payments(problem, scores, options);
    if (!solved->winners()) return std::nullopt;
    const Score optimum = total_of(*solved->winners(), scores);

    std::vector<Winner> winners;
    options.report(0);
    for (const BidderId bidder : *solved->winners()) {
        Winner& winner = winners.emplace_back(Winner{bidder, std::nullopt});
        if (!options.payments.cover(bidder)) continue;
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
