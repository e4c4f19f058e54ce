#include "algorithms/bundles/bundle_mechanisms.hpp"
#include "algorithms/routing/network_mechanisms.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

using namespace test;

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("the clock is feasible and monotone in value, and charges thresholds") {
    int seed = 0;
    int paying = 0;
    const Allocator allocate = [](const Auction& auction) { return clock_auction(auction, {}); };
    for (const double b : {0.7, 1.0, 1.5, 2.0, 2.0, 3.0, 5.0, 100'000.0}) {
        for (const bool ties : {false, true}) {
            CAPTURE(++seed);
            auto auction = random_instance(
                seed, {.b = b,
                       .bidders = 24,
                       .ties = ties,
                       .narrow_links = seed % 3,
                       .direction = seed % 5 == 0 ? Direction::directed : Direction::undirected,
                       .largest_group = 2 + (seed % 3)});
            auction.trees.oracle = static_cast<TreeOracle>(seed % 4);
            auction.reserve = seed % 7 == 0 ? 0.15 : 0;
            const auto allocation = allocate(auction);
            CHECK(infeasibility(auction, allocation) == "");
            for (const auto& award : allocation) {
                const Request& request = auction.requests[award.bidder];
                for (const double factor : {1.3, 1e6})
                    CHECK(wins_with(allocate, auction, award.bidder, request.demand,
                                    request.value * factor));
                check_threshold(allocate, auction, award.bidder, award.payment.value());
                paying += award.payment > 0 ? 1 : 0;
            }
        }
    }
    CHECK(paying > 50);
}

TEST_CASE("on one link the clock stops within a step of the first loser, at any scale") {
    for (const double scale : {1e-6, 1.0, 1e6}) {
        auto auction = make_instance({{0, 1, 30}}, 10);
        for (const double value : {8, 1, 16, 2, 4, 32}) auction.bid({0, 1}, 10, 10 * value * scale);
        const auto allocation = clock_auction(auction, {});
        CHECK(winners_of(allocation) == std::vector{0, 2, 5});
        for (const auto& award : allocation) CHECK(award.payment.value() == near(40 * scale, 0.25));
    }
}

TEST_CASE("among equal bids the clock still fills the link, with the earliest") {
    auto auction = make_instance({{0, 1, 30}}, 10);
    for (int bid = 0; bid < 9; ++bid) auction.bid({0, 1}, 10, 5);
    CHECK(winners_of(clock_auction(auction, {})) == std::vector{0, 1, 2});
}

TEST_CASE("the clock on bundles is feasible, and charges thresholds") {
    int paying = 0;
    for (int seed = 1; seed <= 20; ++seed) {
        const auto auction = random_bundles(seed, {.max_quantity = 1 + (seed % 3)});
        const auto allocation = clock_auction(auction, {});
        CHECK(is_feasible(auction, allocation));
        for (const auto& award : allocation) {
            const auto wins_at = [&](double value) {
                auto changed = auction;
                changed.bids[award.bidder].offers.front().value = value;
                return wins(clock_auction(changed, {}), award.bidder);
            };
            CHECK(wins_at(award.payment.value()));
            CHECK(wins_at(1e9));
            if (award.payment == 0) continue;
            ++paying;
            CHECK_FALSE(wins_at(*award.payment * (1 - 1e-9)));
        }
    }
    CHECK(paying > 20);
}
