// The knapsack settles most items without tables, which only auctions beyond brute force exercise.
#include "algorithms/schemes/problems.hpp"
#include "support/checks.hpp"

using namespace test;

namespace {

/// The textbook table, by exact weight. It prefers less weight, and then the earlier bidders.
Selection by_a_plain_table(const MultiUnit& problem, const Scores& scores) {
    const auto width = static_cast<std::size_t>(problem.supply) + 1;
    std::vector<std::vector<int>> from(scores.size() + 1, std::vector<int>(width, -1'000'000'000));
    from.back()[0] = 0;
    const auto taking = [&](std::size_t bidder, std::size_t weight) {
        const auto id = static_cast<BidderId>(bidder);
        const auto quantity = static_cast<std::size_t>(problem.quantities[id]);
        return scores[id] && quantity <= weight
                   ? from[bidder + 1][weight - quantity] + static_cast<int>(*scores[id])
                   : -1'000'000'001;
    };
    for (std::size_t bidder = scores.size(); bidder-- > 0;) {
        for (std::size_t weight = 0; weight < width; ++weight)
            from[bidder][weight] = std::max(from[bidder + 1][weight], taking(bidder, weight));
    }
    auto weight = static_cast<std::size_t>(std::ranges::max_element(from[0]) - from[0].begin());
    Selection selection;
    for (const BidderId bidder : scores.ids()) {
        if (taking(index_of(bidder), weight) != from[index_of(bidder)][weight]) continue;
        selection.push_back(bidder);
        weight -= static_cast<std::size_t>(problem.quantities[bidder]);
    }
    return selection;
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("the knapsack's winners, rivals and ties are those of a plain table") {
    std::array<int, 2> ties{};
    for (int seed = 0; seed < 48; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        MultiUnit problem{{}, dice.between(20, 160)};
        Scores scores;
        for (int bidder = dice.between(40, 110); bidder > 0; --bidder) {
            const int quantity = dice.between(1, seed % 3 == 0 ? 4 : 15);
            problem.quantities.add(quantity);
            scores.add(std::array{dice.between(1, 6), dice.between(1, 500),
                                  (10 * quantity) + dice.between(0, 3),
                                  quantity * dice.between(1, 30)}
                           .at(seed % 4));
        }
        const ExactProblem exact = exact_problem(problem, 1e9);
        const Selection winners = by_a_plain_table(problem, scores);
        CHECK(exact.solve(scores) == winners);
        const auto solved = exact.analyse(scores);
        REQUIRE(solved->winners() == winners);
        for (const BidderId winner : winners) {
            Scores changed = scores;
            changed[winner].reset();
            const Score without = total_of(by_a_plain_table(problem, changed), changed);
            CHECK((solved->best_without(winner) == without));
            const Score tying = without - (total_of(winners, scores) - *scores[winner]);
            if (tying == 0) continue;
            changed[winner] = tying;
            const bool wins =
                std::ranges::binary_search(by_a_plain_table(problem, changed), winner);
            CHECK(solved->wins_tie(winner, tying) == wins);
            ++ties.at(wins ? 1 : 0);
        }
    }
    CHECK(std::ranges::min(ties) > 100);
}
