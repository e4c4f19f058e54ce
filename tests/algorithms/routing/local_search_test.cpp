#include "algorithms/routing/greedy1.hpp"
#include "algorithms/routing/improve/searches.hpp"
#include "algorithms/routing/network_mechanisms.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

#include <cmath>

using namespace test;

namespace {

Allocation filled_start(const Auction& auction) {
    return greedy1(auction, StopRule::fill, Payments::skip);
}

Improvement searched_from(const Auction& auction, const Allocation& start,
                          std::optional<std::uint64_t> steps, Deadline deadline = Deadline::max()) {
    Dice dice{1};
    return local_search(auction, start, steps, [&] { return dice.real(0, 1); }, deadline);
}

constexpr std::uint64_t endless_steps = ~std::uint64_t{0};

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("local search is feasible, serves only eligible bids and never falls below its start") {
    for (int seed = 0; seed < 240; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        auto auction = random_instance(
            seed, {.b = dice.real(1, 4),
                   .bidders = dice.between(0, 70),
                   .ties = seed % 5 == 0,
                   .narrow_links = dice.between(0, 2),
                   .direction = seed % 3 == 0 ? Direction::directed : Direction::undirected,
                   .largest_group = dice.between(2, 4)});
        if (seed % 4 == 0) auction.available[LinkId{1}] = {};
        if (seed % 7 == 0) auction.reserve = 0.3;
        if (seed % 11 == 0) auction.max_demand = mbps(70);
        for (Request& request : auction.requests) {
            if (seed % 8 == 1) request.value = std::pow(10.0, dice.between(-100, 99));
            if (dice.between(0, 9) == 0 || seed % 40 == 2) request.value = 0;
        }
        const Allocation start = seed % 6 == 5 ? Allocation{} : filled_start(auction);
        const auto [allocation, cut_short] = searched_from(auction, start, 200);
        CHECK(infeasibility(auction, allocation) == "");
        CHECK(welfare_of(auction, allocation) >= welfare_of(auction, start));
        CHECK_FALSE(cut_short);
        for (const Award& award : allocation) {
            CHECK(is_eligible(auction, auction.requests[award.bidder]));
            CHECK_FALSE(award.payment.has_value());
        }
    }
}

TEST_CASE("local search reaches the optimum of small auctions where filling does not") {
    int improved = 0;
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        const auto auction = random_instance(
            seed, {.b = 1,
                   .bidders = 8,
                   .nodes = 5,
                   .extra_links = 2,
                   .direction = seed % 4 == 0 ? Direction::directed : Direction::undirected,
                   .largest_group = 2 + (seed % 2)});
        const Allocation start = filled_start(auction);
        const double optimum = brute_force(auction);
        if (welfare_of(auction, start) == near(optimum)) continue;
        const auto found = searched_from(auction, start, std::nullopt);
        CHECK(welfare_of(auction, found.allocation) == near(optimum));
        ++improved;
    }
    CHECK(improved >= 10);
}

TEST_CASE("local search repeats for one random source, in any unit of money") {
    const auto auction = random_instance(3, {.bidders = 60, .largest_group = 3});
    const Allocation start = filled_start(auction);
    const Allocation first = searched_from(auction, start, 1000).allocation;
    CHECK(welfare_of(auction, first) > welfare_of(auction, start));
    for (const double unit : {1.0, 0x1p-320, 0x1p320}) {
        auto scaled = auction;
        for (Request& request : scaled.requests) request.value *= unit;
        check_same(searched_from(scaled, start, 1000).allocation, first);
    }
}

TEST_CASE("local search stops once it serves every bid that could be served") {
    auto auction = make_instance({{0, 1, 100}, {1, 2, 100}, {0, 2, 50}, {2, 3, 10}}, 100);
    auction.bid({0, 2}, 50, 5);
    auction.bid({0, 1}, 100, 1);
    auction.bid({1, 2}, 100, 0);
    auction.bid({0, 3}, 20, 9);
    const auto found = searched_from(auction, {{BidderId{0}, route_of({0, 1}), 3}}, endless_steps);
    CHECK(winners_of(found.allocation) == std::vector{0, 1, 2});
    CHECK_FALSE(found.cut_short);
}

TEST_CASE("a deadline cuts local search short, with the best so far") {
    const auto auction = random_instance(3, {.bidders = 60});
    const Allocation start = filled_start(auction);
    for (const int milliseconds : {-1, 20}) {
        const Deadline deadline = Deadline::clock::now() + std::chrono::milliseconds{milliseconds};
        const auto found = searched_from(auction, start, endless_steps, deadline);
        CHECK(found.cut_short);
        CHECK(infeasibility(auction, found.allocation) == "");
        CHECK(welfare_of(auction, found.allocation) >= welfare_of(auction, start));
    }
}

TEST_CASE("the start is fill's allocation, or as much of it as there is time for") {
    const auto auction = random_instance(3, {.b = 3, .bidders = 40, .largest_group = 4});
    const auto now = std::chrono::steady_clock::now();
    const auto whole = start_from_fill(auction, now + std::chrono::hours{1});
    CHECK(winners_of(whole.allocation) == winners_of(filled_start(auction)));
    CHECK_FALSE(whole.cut_short);
    CHECK(start_from_fill(auction, now).allocation.empty());
    CHECK(start_from_fill(auction, now).cut_short);
}

TEST_CASE("with equal demands, overbooking is feasible and reaches the optimum of small auctions") {
    int improved = 0;
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        auto auction = random_instance(seed, {.b = 1,
                                              .bidders = 8,
                                              .nodes = 5,
                                              .extra_links = 2,
                                              .ties = seed % 2 == 0,
                                              .largest_group = 2 + (seed % 3 / 2)});
        if (seed % 4 == 1) auction = with_services(auction, seed);
        for (Request& request : auction.requests) request.demand = auction.max_demand;
        if (seed % 5 == 0) auction.requests[BidderId{0}].value = 0;
        const Allocation start = filled_start(auction);
        SearchSpace space{auction,
                          std::vector<BidderId>{BidderId{0}, BidderId{1}, BidderId{2}, BidderId{3},
                                                BidderId{4}, BidderId{5}, BidderId{6}, BidderId{7}},
                          Deadline::max()};
        SearchRandom random{[] { return 0.5; }};
        const Allocation found = overbook(space, {}, {3000}, random);
        CHECK(infeasibility(auction, found) == "");
        CHECK(welfare_of(auction, found) == near(brute_force(auction)));
        improved += welfare_of(auction, found) > welfare_of(auction, start) * (1 + 1e-9) ? 1 : 0;
    }
    CHECK(improved >= 3);
}
