#include "algorithms/yardsticks/relaxation.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

#include <future>

using namespace test;

namespace {

Deadline in_a_minute() {
    return std::chrono::steady_clock::now() + std::chrono::minutes{1};
}

Instance tiny_network(int seed) {
    auto auction = random_instance(
        seed, {.b = 1.2,
               .bidders = 7,
               .nodes = 4,
               .extra_links = 2,
               .ties = seed % 5 == 0,
               .direction = seed % 4 == 1 ? Direction::directed : Direction::undirected,
               .largest_group = 2 + (seed % 3)});
    for (auto& request : auction.requests) request.value *= seed % 2 == 0 ? 1 : 1e-7;
    return auction;
}

template <class AnyAuction>
void check_vcg(const AnyAuction& auction, const Optimum& result) {
    const double best = brute_force(auction);
    REQUIRE(result.payments_are_vcg);
    CHECK(result.gap == 0);
    CHECK(welfare_of(auction, result.allocation) == near(best));
    for (const auto& award : result.allocation) {
        const double others = best - welfare_of(auction, {award});
        CHECK(std::abs(award.payment.value() - (brute_force(auction, award.bidder) - others)) <=
              1e-9 * best);
    }
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("vcg on a network equals brute force, also with tiny values and from two threads" *
          unless_sanitized()) {
    for (int seed = 0; seed < 36; seed += 2) {
        CAPTURE(seed);
        const std::array auctions{tiny_network(seed), tiny_network(seed + 1)};
        auto other =
            std::async(std::launch::async, [&] { return vcg(auctions[1], {}, in_a_minute()); });
        const std::array results{vcg(auctions[0], {}, in_a_minute()), other.get()};
        for (const int which : {0, 1}) {
            CHECK(infeasibility(auctions.at(which), results.at(which).allocation) == "");
            check_vcg(auctions.at(which), results.at(which));
        }
    }
}

TEST_CASE("vcg on bundles equals brute force" * unless_sanitized()) {
    for (int seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        auto auction = random_bundles(
            seed, {1 + (seed % 5), 1 + (seed % 3), 1 + (seed % 2 * 3), 8, 3, seed % 4 == 0});
        for (auto& bid : auction.bids) {
            for (auto& offer : bid.offers) offer.value *= seed % 3 == 0 ? 1e-7 : 1;
        }
        const auto result = vcg(auction, {}, in_a_minute());
        CHECK(is_feasible(auction, result.allocation));
        check_vcg(auction, result);
        CHECK(relax(auction, in_a_minute()).bound.value >= brute_force(auction));
    }
}

TEST_CASE("vcg does not sell one bit per second that is not there") {
    auto auction = make_instance({{0, 1, 200'000}}, 200'000);
    auction.bid({0, 1}, 100'000, 5);
    auction.bid({0, 1}, 100'000.000001, 4);
    const auto result = vcg(auction, {}, in_a_minute());
    CHECK(winners_of(result.allocation) == std::vector{0});
    check_vcg(auction, result);
}

TEST_CASE("out of time, vcg keeps its best allocation, states the gap and withholds payments") {
    const auto auction =
        random_instance(1, {.b = 3, .bidders = 200, .nodes = 12, .extra_links = 9});
    const auto start = greedy1(auction, StopRule::fill);
    const auto result = vcg(auction, start, std::chrono::steady_clock::now());
    CHECK_FALSE(result.payments_are_vcg);
    CHECK(winners_of(result.allocation) == winners_of(start));
    CHECK(welfare_of(auction, start) / (1 - result.gap) >=
          relax(auction, in_a_minute()).bound.value * (1 - 1e-9));
    for (const auto& award : result.allocation) CHECK_FALSE(award.payment);
}

TEST_CASE("the LP bound is the fractional knapsack on one link") {
    auto auction = make_instance({{0, 1, 100}}, 60);
    auction.bid({0, 1}, 60, 120);
    auction.bid({1, 0}, 50, 50);
    auction.bid({0, 1}, 61, 999);
    CHECK(relax(auction, in_a_minute()).bound.value == near(160));
}

TEST_CASE("the LP bound holds with an approximate oracle, and with no time") {
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        auto auction = random_instance(
            seed, {.bidders = 25,
                   .nodes = 8,
                   .extra_links = 6,
                   .direction = seed % 4 == 0 ? Direction::directed : Direction::undirected,
                   .largest_group = 5});
        auction.trees.oracle = TreeOracle::exact;
        const double exact = relax(auction, in_a_minute()).bound.value;
        CHECK(exact >= welfare_of(auction, greedy1(auction, StopRule::fill, Payments::skip)));
        CHECK(relax(auction, std::chrono::steady_clock::now()).bound.value >= exact * (1 - 1e-7));
        for (const auto oracle : {TreeOracle::mehlhorn, TreeOracle::robins_zelikovsky}) {
            auction.trees.oracle = oracle;
            CHECK(relax(auction, in_a_minute()).bound.value >= exact * (1 - 1e-7));
        }
    }
}

TEST_CASE("vcg is exact where sets of demands miss a capacity by one bit per second") {
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        auto auction = make_instance({{0, 1, 2100}}, 1000);
        const std::array demands{600.0, 400.000001, 399.999999, 500.0, 800.0, 0.000001};
        const std::array values{1000.05, 1000.125, 1000.125, 1000.000125, 1000.0001, 1000.0};
        for (std::size_t bidder = 0; bidder < demands.size(); ++bidder)
            auction.bid({0, 1}, demands.at(bidder),
                        values.at(seed == 0 ? bidder : dice.between(0, 5)));
        const Optimum found = vcg(auction, {}, in_a_minute());
        REQUIRE(found.payments_are_vcg);
        const double best = brute_force(auction);
        CHECK(welfare_of(auction, found.allocation) == near(best, 1e-12));
        for (const auto& award : found.allocation) {
            const double harm =
                brute_force(auction, award.bidder) - best + auction.requests[award.bidder].value;
            CHECK(std::abs(award.payment.value() - harm) < 1e-9);
        }
    }
}

TEST_CASE("vcg keeps its start where it cannot prove the optimum") {
    auto auction = make_instance({{0, 1, 10}}, 10);
    auction.bid({0, 1}, 10, 7);
    const Optimum found =
        vcg(auction, {{BidderId{0}, route_of({0}), {}}}, std::chrono::steady_clock::now());
    CHECK(welfare_of(auction, found.allocation) == 7);
    CHECK_FALSE(found.payments_are_vcg);
}
