#include "algorithms/schemes/exact_problem.hpp"

#include <algorithm>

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
                                           Payments payments) {
    if (problem.analyse && !payments.skipped()) return problem.analyse(scores);
    return std::make_unique<SolvedAgain>(problem.solve, scores);
}

Score total_of(const Selection& selection, const Scores& scores) {
    Score total = 0;
    for (const BidderId bidder : selection) total += scores[bidder].value();
    return total;
}

} // namespace bidwidth
