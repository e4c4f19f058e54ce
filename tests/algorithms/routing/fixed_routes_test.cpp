#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "algorithms/schemes/monotone_fptas.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

#include <map>

using namespace test;

namespace {

Allocation fptas(const Auction& auction, Payments payments = Payments::compute) {
    return fptas_on_links(auction, fixed_routes(auction), 0.2, 1e9, payments);
}

using FixedRouteMechanism = std::function<Allocation(const Auction&, Payments)>;
const std::vector<FixedRouteMechanism> on_fixed_routes{
    fptas,
    [](const Auction& auction, Payments wanted) {
        return greedy3(auction, StopRule::paper, wanted);
    },
    [](const Auction& auction, Payments wanted) {
        return greedy3(auction, StopRule::fill, wanted);
    }};

/// The seeds mix groups, services, duplex and one-way links, room held by lasting flows, reserves
/// and bids above the cap.
Instance mixed_instance(int seed, int bidders) {
    Dice dice(seed);
    auto auction = random_instance(
        seed, {.b = dice.real(1, 4),
               .bidders = bidders,
               .ties = seed % 4 == 0,
               .narrow_links = seed % 2,
               .direction = seed % 7 == 0 ? Direction::directed : Direction::undirected,
               .largest_group = 2 + (seed % 3)});
    if (seed % 5 < 3) auction = with_services(auction, seed, seed % 5 == 1 && seed % 7 != 0);
    for (Bandwidth& room : auction.available) {
        if (seed % 3 == 0) room = Bandwidth::from_bps(room.bps() / 4 * dice.between(0, 4));
    }
    if (seed % 4 == 1) auction.reserve = 0.2;
    if (seed % 6 == 1) auction.requests[BidderId{0}].demand = auction.max_demand + mbps(1);
    return auction;
}

/// A bidder that is given less than its demand gets nothing of use, and still pays.
Money utility_of(const Allocation& allocation, BidderId bidder, const Request& truth,
                 const Request& declared) {
    const auto award = std::ranges::find(allocation, bidder, &Award::bidder);
    if (award == allocation.end()) return 0;
    return (declared.demand >= truth.demand ? truth.value : 0) - award->payment.value();
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("no demand, value or reserve moves a fixed route or a weight") {
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        const auto auction = mixed_instance(seed, 25);
        auto other = auction;
        Dice dice(seed);
        for (Request& request : other.requests) {
            request.demand = mbps(dice.real(0.01, 2) * auction.max_demand.mbps());
            request.value = dice.between(0, 3) * dice.real(0, 1e6);
            request.reserve = dice.real(0, 100);
        }
        other.reserve = 3;
        const FixedRoutes fixed = fixed_routes(auction);
        const FixedRoutes again = fixed_routes(other);
        CHECK(again.routes == fixed.routes);
        CHECK(again.weights == fixed.weights);
        CHECK(again.contenders == fixed.contenders);
    }
}

TEST_CASE("on fixed routes all is feasible, and each winner pays its critical value") {
    int paying = 0;
    for (int seed = 0; seed < 42; ++seed) {
        CAPTURE(seed);
        const auto auction = mixed_instance(seed, 16);
        for (const FixedRouteMechanism& sell : on_fixed_routes) {
            const Allocation allocation = sell(auction, Payments::compute);
            CHECK(infeasibility(auction, allocation) == "");
            const Allocator allocate = [&](const Auction& any) {
                return sell(any, Payments::skip);
            };
            CHECK(winners_of(allocate(auction)) == winners_of(allocation));
            for (const Award& award : allocation) {
                check_threshold(allocate, auction, award.bidder, award.payment.value());
                paying += award.payment > 0 ? 1 : 0;
            }
        }
    }
    CHECK(paying > 300);
}

TEST_CASE("on fixed routes no lie in demand or value pays, in either direction" *
          unless_sanitized()) {
    for (int seed = 0; seed < 21; ++seed) {
        CAPTURE(seed);
        const auto auction = mixed_instance(seed, 10);
        for (const FixedRouteMechanism& sell : on_fixed_routes) {
            const Allocation honest = sell(auction, Payments::compute);
            for (const BidderId bidder : auction.requests.ids()) {
                const Request& truth = auction.requests[bidder];
                for (int lie = 0; lie < 20; ++lie) {
                    auto told = auction;
                    Request& declared = told.requests[bidder];
                    declared.demand =
                        mbps(truth.demand.mbps() * std::array{0.6, 1.0, 1.1, 1.8}.at(lie % 4));
                    declared.value *= std::array{0.3, 0.9, 1.0, 1.2, 30.0}.at(lie / 4);
                    CHECK(utility_of(sell(told, Payments::only(bidder)), bidder, truth, declared) <=
                          utility_of(honest, bidder, truth, truth) + (1e-9 * truth.value));
                }
            }
        }
    }
}

TEST_CASE("behind a single bottleneck, fptas is the paper's multi-unit auction") {
    for (int seed = 0; seed < 20; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        // Routes of one, two and three links, of which only the first link can run out.
        auto auction =
            make_instance({{0, 1, 100}, {1, 2, 1e4}, {2, 3, 1e4}, {1, 3, 1e4}, {4, 0, 1e4}}, 40);
        MultiUnit market{{}, mbps(100).bps()};
        Bids bids;
        for (int bidder = 0; bidder < 9; ++bidder) {
            auction.bid({4 * dice.between(0, 1), dice.between(1, 3)}, dice.between(5, 40),
                        dice.real(1, 50));
            market.quantities.add(auction.requests.end()[-1].demand.bps());
            bids.add(auction.requests.end()[-1].value);
        }
        CHECK(fixed_routes(auction).has_a_single_bottleneck);
        const Allocation allocation = fptas(auction);
        const auto winners = monotone_fptas(exact_problem(market, 1e9), bids, 0.2).value();
        REQUIRE(allocation.size() == winners.size());
        for (std::size_t turn = 0; turn < winners.size(); ++turn) {
            CHECK(allocation[turn].bidder == winners[turn].bidder);
            CHECK(allocation[turn].payment == winners[turn].payment);
        }
        CHECK(welfare_of(auction, allocation) >= 0.8 * brute_force(auction));
    }
}

TEST_CASE("a bottleneck with a way around it is not the only one") {
    auto auction = make_instance({{0, 1, 10}, {0, 2, 10}, {2, 1, 10}}, 10);
    for (int bidder = 0; bidder < 4; ++bidder) auction.bid({0, 1}, 10, 1 + bidder);
    CHECK_FALSE(fixed_routes(auction).has_a_single_bottleneck);
}

TEST_CASE("fixed routes spread over equal paths in proportion to their room") {
    auto auction = make_instance(
        {{0, 1, 200}, {1, 4, 200}, {0, 2, 200}, {2, 4, 200}, {0, 3, 400}, {3, 4, 400}}, 10);
    for (const int bidders : {80, 400}) {
        while (std::ssize(auction.requests) < bidders) auction.bid({0, 4}, 10, 1);
        std::map<std::size_t, double> shares;
        for (const Route& route : fixed_routes(auction).routes)
            shares[index_of(route.front())] += 1.0 / bidders;
        CHECK(std::abs(shares[0] - 0.25) < 0.07);
        CHECK(std::abs(shares[2] - 0.25) < 0.07);
        CHECK(std::abs(shares[4] - 0.5) < 0.07);
    }
}

TEST_CASE("a group's fixed route is a Steiner tree, and not a path to each receiver") {
    // Each receiver is two hops from the source, but one trunk serves all three with four links.
    std::vector<std::tuple<int, int, double>> links;
    for (int way = 1; way <= 3; ++way)
        links.insert(links.end(), {{0, way, 100}, {way, 4 + way, 100}});
    links.insert(links.end(), {{0, 4, 100}, {4, 5, 100}, {4, 6, 100}, {4, 7, 100}});
    auto auction = make_instance(links, 10);
    auction.bid({0, 5, 6, 7}, 10, 1);
    CHECK(fixed_routes(auction).routes[BidderId{0}].size() == 4);
}
