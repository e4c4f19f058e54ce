#include "algorithms/schemes/max_greedy.hpp"
#include "algorithms/schemes/monotone_fptas.hpp"
#include "algorithms/schemes/scales.hpp"
#include "algorithms/schemes/small_markets.hpp"
#include "algorithms/schemes/vcg.hpp"

using namespace test;

namespace {

using Scheme = std::function<Outcome(const SmallMarket&, Payments)>;

Scheme fptas_at(double epsilon) {
    return [=](const SmallMarket& market, Payments payments) {
        return monotone_fptas(market.problem(), market.bids, epsilon, payments);
    };
}

void for_small_markets(const std::function<void(const SmallMarket&, double epsilon)>& check) {
    for (const auto kind : SmallMarket::kinds) {
        for (int seed = 0; seed < 42; ++seed) {
            CAPTURE(static_cast<int>(kind));
            CAPTURE(seed);
            check(SmallMarket{kind, seed}, std::array{0.5, 0.1, 0.9, 0.01}.at(seed % 4));
        }
    }
}

bool wins_bidding(const Scheme& scheme, SmallMarket market, BidderId bidder, double bid) {
    market.bids[bidder] = bid;
    return SmallMarket::has(set_of(scheme(market, Payments::skip)), bidder);
}

/// On the right side of its payment a winner always wins, to the last bit, and on the other never.
void check_critical(const Scheme& scheme, const SmallMarket& market, const Winner& winner) {
    const double payment = winner.payment.value();
    if (std::isinf(payment)) {
        CHECK_FALSE(market.optimum(winner.bidder));
        return;
    }
    std::vector bids{std::nextafter(payment, HUGE_VAL), payment * 1.01, payment * 0.99,
                     std::nextafter(payment, 0.0)};
    if (payment == 0) bids = {1e-30, 1e-12, 1};
    for (int power = -3; payment > 0 && power <= 4; ++power) {
        const double edge = std::exp2(std::floor(std::log2(payment)) + power);
        bids.insert(bids.end(), {edge, std::nextafter(edge, 0.0), std::nextafter(edge, HUGE_VAL)});
    }
    for (const auto& other : market.bids) bids.push_back(*other);
    for (const double bid : bids) {
        if (bid != payment)
            CHECK(wins_bidding(scheme, market, winner.bidder, bid) ==
                  ((bid > payment) == market.maximizes()));
    }
    for (const auto& better : market.improvements(winner.bidder)) {
        // An improvement may make a reverse auction infeasible only where it asks more of others.
        if (!scheme(better, Payments::skip)) continue;
        CHECK(wins_bidding(scheme, better, winner.bidder, *market.bids[winner.bidder]));
        if (payment > 0) CHECK(wins_bidding(scheme, better, winner.bidder, payment));
    }
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("the FPTAS is feasible and within epsilon of the optimum in all six markets") {
    for_small_markets([](const SmallMarket& market, double epsilon) {
        const auto outcome = fptas_at(epsilon)(market, Payments::skip);
        const auto optimum = market.optimum();
        REQUIRE(outcome.has_value() == optimum.has_value());
        if (!optimum) return;
        CHECK(market.is_feasible(set_of(outcome)));
        const long double total = total_bid(outcome, market.bids);
        CHECK((market.maximizes() ? total >= (1 - epsilon) * *optimum
                                  : total <= (1 + epsilon) * *optimum));
    });
}

TEST_CASE("the FPTAS is monotone in all private data, and its payments are the thresholds") {
    int checked = 0;
    for_small_markets([&](const SmallMarket& market, double epsilon) {
        for (const auto& winner :
             fptas_at(epsilon)(market, Payments::compute).value_or(std::vector<Winner>{})) {
            check_critical(fptas_at(epsilon), market, winner);
            ++checked;
        }
    });
    CHECK(checked > 500);
}

TEST_CASE("the window of scales gives what a much wider one gives") {
    for_small_markets([](const SmallMarket& market, double epsilon) {
        const auto problem = market.problem();
        const RoundingGrid grid{problem.goal, market.bids.size(), epsilon};
        std::optional<long double> best;
        unsigned chosen = 0;
        for (int scale = -70; scale <= 70; ++scale) {
            const Scores scores = grid.scores(market.bids, scale);
            const auto selection = problem.solve(scores);
            if (!selection) continue;
            const long double worth =
                std::ldexp(static_cast<long double>(total_of(*selection, scores)), scale);
            if (best && (market.maximizes() ? worth <= *best : worth >= *best)) continue;
            best = worth;
            chosen = 0;
            for (const BidderId bidder : *selection) chosen |= 1U << index_of(bidder);
        }
        CHECK(set_of(fptas_at(epsilon)(market, Payments::skip)) == chosen);
    });
}

TEST_CASE("vcg is the optimum, and pays as Clarke's formula says") {
    for_small_markets([](const SmallMarket& market, double) {
        const auto outcome = vcg(market.problem(), market.bids);
        REQUIRE(outcome.has_value() == market.optimum().has_value());
        if (!outcome) return;
        CHECK(market.is_feasible(set_of(outcome)));
        CHECK(static_cast<double>(total_bid(outcome, market.bids)) ==
              near(static_cast<double>(*market.optimum()), 1e-15));
        // In steps of 2^-70, which are fine enough beside 1e-9 and still hold 1e15.
        const auto steps = [&](BidderId bidder) {
            return static_cast<Score>(std::ldexp(*market.bids[bidder], 70));
        };
        const Score best = *market.best<Score>(steps, [](unsigned) { return true; });
        for (const auto& [bidder, payment] : *outcome) {
            const auto without = market.best<Score>(
                steps, [out = bidder](unsigned set) { return !SmallMarket::has(set, out); });
            if (!without) CHECK(payment == HUGE_VAL);
            if (without)
                CHECK(*payment ==
                      near(std::ldexp(static_cast<double>(*without - best + steps(bidder)), -70),
                           1e-8));
        }
    });
}

TEST_CASE("payments in the reverse markets are within the range of Lemma 4") {
    for_small_markets([](const SmallMarket& market, double epsilon) {
        if (market.maximizes()) return;
        for (const auto& winner :
             fptas_at(epsilon)(market, Payments::compute).value_or(std::vector<Winner>{})) {
            const auto without = market.optimum(winner.bidder);
            if (!without) continue;
            auto for_free = market;
            for_free.bids[winner.bidder] = 0;
            const long double exact = *without - *for_free.optimum();
            CHECK(*winner.payment >= exact - (epsilon / (1 + epsilon) * *without * (1 + 1e-12)));
            CHECK(*winner.payment <= exact + (epsilon * *without * (1 + 1e-12)));
        }
    });
}

TEST_CASE("the knapsack's tables give the winners and payments of solving again for each") {
    for (int seed = 0; seed < 12; ++seed) {
        Dice dice(seed);
        MultiUnit knapsack{{}, 300};
        Scheduling same;
        Bids bids;
        for (int bidder = 0; bidder < 80; ++bidder) {
            const int quantity = dice.between(1, 20);
            knapsack.quantities.add(quantity);
            same.jobs.add({quantity, knapsack.supply});
            bids.add(std::array{1.0 * quantity, 3.0 + quantity, dice.real(0, 9)}.at(seed % 3));
        }
        const auto fast = monotone_fptas(exact_problem(knapsack, 1e9), bids, 0.7).value();
        const auto slow = monotone_fptas(exact_problem(same, 1e9), bids, 0.7).value();
        REQUIRE(fast.size() == slow.size());
        for (std::size_t winner = 0; winner < fast.size(); ++winner) {
            CHECK(fast[winner].bidder == slow[winner].bidder);
            CHECK(fast[winner].payment == slow[winner].payment);
        }
    }
}

TEST_CASE("with supply for all, everyone wins and pays nothing") {
    const auto outcome =
        monotone_fptas(exact_problem(MultiUnit{{1, 1, 1}, 3}, 1e9), {1e15, 1e-9, 0.0}, 0.5).value();
    REQUIRE(outcome.size() == 3);
    for (const auto& winner : outcome) CHECK(winner.payment == 0);
}

TEST_CASE("rounding is exact at its boundaries") {
    const RoundingGrid down{Goal::maximize, 3, 0.1};
    CHECK((down.score(1, 0) == 30));
    CHECK((down.score(std::nextafter(1.0, 0.0), 0) == 29));
    CHECK((down.score(1e15, 0) == 60));
    const RoundingGrid up{Goal::minimize, 3, 0.1};
    CHECK((up.score(0.25, -2) == 30));
    CHECK((up.score(std::nextafter(0.25, 1.0), -2) == 31));
    CHECK((up.score(0.5, -2) == 60));
    CHECK_FALSE(up.score(std::nextafter(0.5, 1.0), -2).has_value());
}

TEST_CASE("a solver of one's own becomes a truthful mechanism") {
    const ExactProblem one_item{Goal::maximize, [](const Scores& scores) {
                                    const auto highest = std::ranges::max_element(scores);
                                    return std::optional{
                                        Selection{static_cast<BidderId>(highest - scores.begin())}};
                                }};
    const auto outcome = monotone_fptas(one_item, {5.0, 9.0, 7.0}, 0.001).value();
    REQUIRE(outcome.size() == 1);
    CHECK(outcome[0].bidder == BidderId{1});
    CHECK(*outcome[0].payment == near(7, 0.001));
}

TEST_CASE("max-greedy gets half the optimum, is monotone, and charges thresholds") {
    const Scheme scheme = [](const SmallMarket& market, Payments payments) {
        return max_greedy({market.amounts, market.limit}, market.bids, payments);
    };
    for (int seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        const SmallMarket market{SmallMarket::multi_unit, seed};
        const auto outcome = scheme(market, Payments::compute);
        CHECK(market.is_feasible(set_of(outcome)));
        CHECK(2 * total_bid(outcome, market.bids) >= *market.optimum());
        for (const auto& winner : *outcome) check_critical(scheme, market, winner);
    }
}

TEST_CASE("under the textbook FPTAS a winner loses by bidding more, and under ours it does not") {
    const auto problem = exact_problem(MultiUnit{{8, 1, 1, 5, 5}, 10}, 1e9);
    const Bids honest{100.0, 20.0, 20.0, 79.0, 69.0};
    Bids higher = honest;
    higher[BidderId{0}] = 101;
    CHECK(SmallMarket::has(set_of(textbook_fptas(problem, honest, 0.5)), BidderId{0}));
    CHECK_FALSE(SmallMarket::has(set_of(textbook_fptas(problem, higher, 0.5)), BidderId{0}));
    bool has_won = false;
    for (int value = 1; value <= 400; ++value) {
        higher[BidderId{0}] = value;
        const bool wins_now = SmallMarket::has(
            set_of(monotone_fptas(problem, higher, 0.5, Payments::skip)), BidderId{0});
        CHECK(wins_now >= has_won);
        has_won = wins_now;
    }
    CHECK(has_won);
}

TEST_CASE("the spanning-tree program is exact on wider graphs") {
    for (int seed = 0; seed < 10; ++seed) {
        Dice dice(seed);
        ConstrainedTree problem{6, {}, 22};
        Bids costs;
        for (unsigned from = 0; from < 6; ++from) {
            for (unsigned to = 0; to < from; ++to) {
                problem.edges.add({NodeId{from}, NodeId{to}, dice.between(1, 9)});
                costs.add(dice.between(1, 30));
            }
        }
        double best = HUGE_VAL;
        for (unsigned set = 0; set < 1U << 15U; ++set) {
            if (std::popcount(set) != 5) continue;
            std::array piece{0, 1, 2, 3, 4, 5};
            Amount length = 0;
            double cost = 0;
            for (const BidderId edge : costs.ids()) {
                if (!SmallMarket::has(set, edge)) continue;
                std::ranges::replace(piece, +piece.at(index_of(problem.edges[edge].from)),
                                     +piece.at(index_of(problem.edges[edge].to)));
                length += problem.edges[edge].length;
                cost += *costs[edge];
            }
            if (length <= problem.max_length && std::ranges::count(piece, piece[0]) == 6)
                best = std::min(best, cost);
        }
        CHECK(total_bid(vcg(exact_problem(problem, 1e9), costs, Payments::skip), costs) == best);
    }
}
