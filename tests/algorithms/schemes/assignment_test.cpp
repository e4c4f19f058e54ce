#include "algorithms/schemes/assignment.hpp"
#include "algorithms/schemes/small_markets.hpp"
#include "algorithms/schemes/vcg.hpp"

using namespace test;

namespace {

/// Tries every bin for every object that is not placed yet.
double best_packing(const Assignment& problem, const Bids& bids, IdVector<BinId, Amount>& rooms,
                    std::size_t next) {
    if (next == bids.size()) return 0;
    const auto bidder = static_cast<BidderId>(next);
    double best = best_packing(problem, bids, rooms, next + 1);
    for (const BinId bin : rooms.ids()) {
        const auto size = problem.sizes[bidder][bin];
        if (!bids[bidder] || !size || *size > rooms[bin]) continue;
        rooms[bin] -= *size;
        best = std::max(best, *bids[bidder] + best_packing(problem, bids, rooms, next + 1));
        rooms[bin] += *size;
    }
    return best;
}

double best_packing(const Assignment& problem, const Bids& bids) {
    auto rooms = problem.capacities;
    return best_packing(problem, bids, rooms, 0);
}

std::pair<Assignment, Bids> random_assignment(int seed) {
    Dice dice(seed);
    Assignment problem{{dice.between(90, 120), dice.between(60, 100)}, {}};
    Bids bids;
    for (int object = 0; object < 7; ++object) {
        problem.sizes.add(
            {dice.between(10, 60),
             object == 3 ? std::nullopt : std::optional<Amount>{dice.between(10, 60)}});
        bids.add(seed % 2 == 0 ? dice.between(1, 3) : dice.real(1, 9));
    }
    return {problem, bids};
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE(
    "the assignment PTAS is feasible, within its ratio and monotone, and charges thresholds") {
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        const std::size_t depth = seed / 2 % 4;
        const auto [problem, bids] = random_assignment(seed);
        const auto wins_in = [&](const Assignment& changed, Bids its_bids, BidderId bidder,
                                 double value) {
            its_bids[bidder] = value;
            return SmallMarket::has(
                set_of(vcg(exact_problem(changed, depth, 1e9), its_bids, Payments::skip)), bidder);
        };
        const auto outcome = vcg(exact_problem(problem, depth, 1e9), bids);
        CHECK(total_bid(outcome, bids) >=
              (1 - 2.0 / static_cast<double>(depth + 1)) * best_packing(problem, bids));

        const auto placement = place(problem, depth, exact_scores(Goal::maximize, bids), 1e9);
        auto rooms = problem.capacities;
        for (const auto& [bidder, payment] : *outcome) {
            const BinId bin = placement[bidder].value();
            rooms[bin] -= problem.sizes[bidder][bin].value();
            CHECK(rooms[bin] >= 0);
            for (const double above : {1e-9, 0.5, 30.0})
                CHECK(wins_in(problem, bids, bidder, *payment + above));
            if (*payment > 0) CHECK_FALSE(wins_in(problem, bids, bidder, *payment - 1e-9));
            for (const BinId changed : rooms.ids()) {
                auto smaller = problem;
                smaller.sizes[bidder][changed] = problem.sizes[bidder][changed].value_or(50) - 7;
                CHECK(wins_in(smaller, bids, bidder, *bids[bidder]));
            }
        }
    }
}

TEST_CASE("without a depth the assignment is the optimum, with Clarke's payments") {
    for (int seed = 0; seed < 30; ++seed) {
        const auto [problem, bids] = random_assignment(seed);
        const auto outcome = vcg(exact_problem(problem, std::nullopt, 1e9), bids);
        const double best = best_packing(problem, bids);
        CHECK(static_cast<double>(total_bid(outcome, bids)) == near(best));
        for (const auto& winner : *outcome) {
            Bids others = bids;
            others[winner.bidder].reset();
            CHECK(*winner.payment ==
                  doctest::Approx{best_packing(problem, others) - best + *bids[winner.bidder]});
        }
    }
}

TEST_CASE("rounding sizes up can cost an object, which more depth wins back") {
    const Assignment problem{{100}, {{33}, {33}, {34}}};
    const Bids bids{1.0, 1.0, 1.0};
    CHECK(vcg(exact_problem(problem, 0, 1e9), bids)->size() == 2);
    CHECK(vcg(exact_problem(problem, 2, 1e9), bids)->size() == 3);
}
