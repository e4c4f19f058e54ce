#include "algorithms/graph/reachability.hpp"
#include "algorithms/routing/cspf.hpp"
#include "support/checks.hpp"

using namespace test;

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("cspf serves in order on the fewest hops that fit, and charges nothing") {
    auto auction = make_instance({{0, 1, 100}, {1, 2, 100}, {0, 2, 100}}, 100);
    auction.reserve = 1000;
    for (const double value : {1, 2, 99}) auction.bid({0, 2}, 60, value);
    auction.bid({2, 0}, 40, 1);
    check_same(cspf(auction), {{BidderId{0}, route_of({2}), 0},
                               {BidderId{1}, route_of({0, 1}), 0},
                               {BidderId{3}, route_of({2}), 0}});
}

TEST_CASE("of equally short routes cspf takes the one through the lowest node") {
    auto auction = make_instance({{0, 2, 100}, {2, 3, 100}, {0, 1, 100}, {1, 3, 100}}, 100);
    auction.bid({0, 3}, 60, 1);
    auction.bid({0, 3}, 60, 1);
    check_same(cspf(auction),
               {{BidderId{0}, route_of({2, 3}), 0}, {BidderId{1}, route_of({0, 1}), 0}});
}

TEST_CASE("a directed link carries one way only") {
    auto auction = make_instance({{0, 1, 100}}, 100, Direction::directed);
    auction.bid({1, 0}, 1, 1);
    auction.bid({0, 1}, 1, 1);
    CHECK(winners_of(cspf(auction)) == std::vector{1});
}

TEST_CASE("cspf is feasible, and refuses only what no path has room for") {
    for (int seed = 0; seed < 40; ++seed) {
        const auto auction = random_instance(
            seed, {.narrow_links = 2,
                   .direction = seed % 2 == 0 ? Direction::directed : Direction::undirected});
        const auto allocation = cspf(auction);
        REQUIRE(infeasibility(auction, allocation) == "");

        auto room = auction.available;
        auto award = allocation.begin();
        for (const BidderId bidder : auction.requests.ids()) {
            const auto& [terminals, demand, value, reserve, service] = auction.requests[bidder];
            const bool fits =
                widest_paths(*auction.network, room, terminals[0])[terminals[1]] >= demand;
            REQUIRE(wins(allocation, bidder) == fits);
            if (!fits) continue;
            for (const LinkId link : (award++)->route) room[link] -= demand;
        }
    }
}
