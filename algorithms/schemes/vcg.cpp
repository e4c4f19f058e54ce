#include "algorithms/schemes/vcg.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bidwidth {
namespace {

/// A score counts steps of 2 to this power: the coarsest that is exact and cannot overflow.
int step_exponent(Goal goal, const Bids& bids) {
    constexpr int precision = 53;
    constexpr int score_bits = 124;
    std::optional<int> highest;
    std::optional<int> lowest;
    for (const std::optional<Money>& bid : bids) {
        if (bid.value_or(0) <= 0) continue;
        int exponent = 0;
        const auto digits =
            static_cast<std::uint64_t>(std::ldexp(std::frexp(*bid, &exponent), precision));
        const int last_bit = exponent - precision + std::countr_zero(digits);
        highest = std::max(highest.value_or(exponent), exponent);
        lowest = std::min(lowest.value_or(last_bit), last_bit);
    }
    const auto sum_bits = static_cast<int>(std::bit_width(bids.size()));
    const int finest = highest.value_or(0) + sum_bits - score_bits;
    // A cost of 0 has to score 1, so that step must be too small to matter.
    const bool any_is_free =
        goal == Goal::minimize && std::ranges::find(bids, std::optional<Money>{0}) != bids.end();
    return any_is_free ? finest : std::max(lowest.value_or(0), finest);
}

} // namespace

Scores exact_scores(Goal goal, const Bids& bids) {
    const int step = step_exponent(goal, bids);
    Scores scores(bids.size());
    for (const BidderId bidder : bids.ids()) {
        if (!bids[bidder]) continue;
        const auto steps = static_cast<Score>(std::round(std::ldexp(*bids[bidder], -step)));
        scores[bidder] = std::max<Score>(steps, goal == Goal::minimize ? 1 : 0);
    }
    return scores;
}

Outcome vcg(const ExactProblem& problem, const Bids& bids, Payments payments) {
    const Scores scores = exact_scores(problem.goal, bids);
    const std::unique_ptr<Solved> solved = solve_for_payments(problem, scores);
    if (!solved->winners()) return std::nullopt;
    const Score optimum = total_of(*solved->winners(), scores);
    const int step = step_exponent(problem.goal, bids);

    const auto free_bids =
        problem.goal == Goal::minimize ? std::ranges::count(bids, std::optional<Money>{0}) : 0;
    const auto to_money = [&](Score score) -> Money {
        return score <= free_bids ? 0 : std::ldexp(static_cast<Money>(score), step);
    };

    std::vector<Winner> winners;
    for (const BidderId bidder : *solved->winners()) {
        Winner& winner = winners.emplace_back(Winner{bidder, std::nullopt});
        if (!payments.cover(bidder)) continue;
        const std::optional<Score> without = solved->best_without(bidder);
        const Money clarke = without ? to_money(*without - (optimum - *scores[bidder])) : HUGE_VAL;
        winner.payment = problem.goal == Goal::maximize ? std::min(clarke, *bids[bidder])
                                                        : std::max(clarke, *bids[bidder]);
    }
    return winners;
}

} // namespace bidwidth
