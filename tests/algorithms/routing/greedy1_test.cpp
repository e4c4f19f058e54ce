#include "algorithms/routing/greedy1.hpp"
#include "support/checks.hpp"

#include <cmath>
#include <numbers>

using namespace test;

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("Figure 4 stops at exact equality, and the winner pays the second price") {
    auto auction = make_instance({{0, 1, 200}}, 100);
    for (const double value : {30, 50, 90}) auction.bid({0, 1}, 100, value);

    const auto paper = greedy1(auction, StopRule::paper);
    REQUIRE(winners_of(paper) == std::vector{2});
    CHECK(paper[0].payment == 50);

    const auto fill = greedy1(auction, StopRule::fill);
    REQUIRE(winners_of(fill) == std::vector{2, 1});
    CHECK(fill[0].payment == 30);
    CHECK(fill[1].payment == 30);
}

TEST_CASE("ties go to the earlier bidder, whichever way it points") {
    auto auction = make_instance({{0, 1, 130}, {1, 2, 170}, {2, 3, 190}}, 100);
    auction.bid({3, 0}, 100, 7);
    auction.bid({0, 3}, 100, 7);
    for (const auto stop : {StopRule::paper, StopRule::fill}) {
        const auto allocation = greedy1(auction, stop);
        REQUIRE(winners_of(allocation) == std::vector{0});
        CHECK(allocation[0].route == route_of({2, 1, 0}));
        CHECK(allocation[0].payment == 7);
    }
}

TEST_CASE("bids at one price per Mb/s are tied, despite rounding") {
    auto auction = make_instance({{0, 1, 10000}}, 100);
    std::vector<int> in_order;
    for (int bidder = 0; bidder < 60; ++bidder) {
        auction.bid({0, 1}, 20.1 + bidder, 1.3 * (20.1 + bidder));
        in_order.push_back(bidder);
    }
    CHECK(winners_of(greedy1(auction, StopRule::paper, Payments::skip)) == in_order);
}

TEST_CASE("the reserve is a floor, and lower bids lose") {
    auto auction = make_instance({{0, 1, 1000}}, 10);
    auction.reserve = 0.1;
    auction.bid({0, 1}, 3, 0.3);
    auction.bid({0, 1}, 3, 0.299999);
    auction.bid({0, 1}, 10, 8);
    const auto allocation = greedy1(auction, StopRule::paper);
    REQUIRE(winners_of(allocation) == std::vector{2, 0});
    CHECK(allocation[0].payment == 1);
    CHECK(allocation[1].payment == 0.3);
}

TEST_CASE("a bid above the cap or without a route loses and moves nobody's payment") {
    auto auction = make_instance({{0, 1, 200}, {2, 3, 200}}, 100);
    auction.bid({0, 1}, 100, 5);
    auction.bid({0, 1}, 101, 1000);
    auction.bid({0, 3}, 1, 1000);
    for (const auto stop : {StopRule::paper, StopRule::fill}) {
        const auto allocation = greedy1(auction, stop);
        REQUIRE(winners_of(allocation) == std::vector{0});
        CHECK(allocation[0].payment == 0);
        CHECK_FALSE(payment_alone(auction, stop, BidderId{1}));
    }
}

TEST_CASE("narrow links are left out of Figure 4, and used by fill") {
    auto auction = make_instance({{0, 1, 0.3}}, 0.3);
    auction.bid({0, 1}, 0.1, 5);
    auction.bid({0, 1}, 0.2, 5);
    auction.bid({0, 1}, 0.000001, 0);
    CHECK(greedy1(auction, StopRule::paper).empty());
    CHECK(winners_of(greedy1(auction, StopRule::fill)) == std::vector{0, 1});
    CHECK_FALSE(greedy1_guarantee(auction));
}

TEST_CASE("prices that rounding hides behind a bottleneck still spread the load") {
    // The bottleneck reaches e^800. The two parallel links stay below e^50.
    auto auction = make_instance({{0, 1, 800}, {1, 2, 8000}, {1, 2, 8000}}, 1);
    for (int bidder = 0; bidder < 900; ++bidder) auction.bid({0, 2}, 1, 1 + bidder);
    int on_the_first = 0;
    for (const auto& award : greedy1(auction, StopRule::fill, Payments::skip)) {
        on_the_first += award.route.back() == LinkId{1} ? 1 : 0;
    }
    CHECK(on_the_first == 400);
}

TEST_CASE("a cheap link keeps its price beside one that costs e^2000") {
    auto auction = make_instance({{0, 1, 2000}, {2, 3, 2000}}, 1);
    for (int bidder = 0; bidder < 2100; ++bidder) auction.bid({0, 1}, 1, 1 + bidder);
    auction.bid({2, 3}, 1, 1e-250);
    const auto allocation = greedy1(auction, StopRule::paper, Payments::skip);

    // It wins once the other link's price, e^(L x / 1999), outweighs the gap between the values.
    const double steepness = 1999 + std::log(2);
    int turn = 0;
    while (std::log(2100 - turn) - (steepness * turn / 1999) > std::log(1e-250)) ++turn;
    CHECK(allocation.at(turn).bidder == BidderId{2100});
}

TEST_CASE("at B = 1,000,000 a full link charges the first loser's bid" * unless_sanitized()) {
    constexpr int b = 1'000'000;
    auto auction = make_instance({{0, 1, b}}, 1);
    for (int bidder = 0; bidder < b + 5; ++bidder) auction.bid({0, 1}, 1, 1 + bidder);
    CHECK(greedy1(auction, StopRule::paper, Payments::skip).size() == b - 1);
    CHECK(payment_alone(auction, StopRule::fill, BidderId{b / 2}) == 5);
}

TEST_CASE("the guarantee is the ratio of Theorem 4") {
    const auto auction = make_instance({{0, 1, 300}, {1, 2, 500}, {0, 2, 400}, {0, 2, 900}}, 100);
    CHECK(greedy1_guarantee(auction).value_or(0) == near(std::numbers::e * 1.5 * 2));
}

TEST_CASE("an auction that makes no sense is refused") {
    auto auction = make_instance({{0, 1, 200}}, 100);
    SUBCASE("an unknown terminal") {
        auction.bid({0, 2}, 1, 1);
    }
    SUBCASE("a repeated terminal") {
        auction.bid({1, 1}, 1, 1);
    }
    SUBCASE("no demand") {
        auction.bid({0, 1}, 0, 1);
    }
    SUBCASE("a value that is not a number") {
        auction.bid({0, 1}, 1, NAN);
    }
    SUBCASE("more available than exists") {
        auction.available[LinkId{0}] = mbps(201);
    }
    CHECK_THROWS_AS(greedy1(auction, StopRule::fill), std::invalid_argument);
}
