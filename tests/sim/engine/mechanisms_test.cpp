// Properties of every row of the table that runs on a network.
#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"
#include "support/program.hpp"

#include <set>
#include <sstream>

using namespace test;

namespace {

Settings usual_settings(Payments payments) {
    return {.payments = payments, .memory_limit = 1e9, .time_limit = std::chrono::minutes{1}};
}

const Parameters for_small_bids{
    {{"epsilon", 0.3}, {"price_when_empty", 0.05}, {"price_when_full", 0.5}, {"steepness", 1}}};

Allocator seller(const Mechanism& mechanism, Payments payments) {
    return [&mechanism, payments](const Auction& auction) {
        const std::vector<Bidder> bidders(auction.requests.size());
        const std::vector<Bandwidth> loads(auction.available.size());
        return Seller{mechanism.network.sell, usual_settings(payments),
                      &for_small_bids}({auction, bidders, loads}, payments)
            .allocation;
    };
}

Instance varied_instance(int seed, double b, bool ties) {
    auto auction = random_instance(
        seed, {.b = b,
               .bidders = 20,
               .ties = ties,
               .narrow_links = seed % 2,
               .direction = seed % 7 == 0 ? Direction::directed : Direction::undirected,
               .largest_group = 2 + (seed % 3)});
    auction.trees.oracle = static_cast<TreeOracle>(seed % 4);
    auction.reserve = seed % 5 == 0 ? 0.15 : 0;
    return auction;
}

/// vcg has brute force of its own, and forecast-price needs a whole scenario.
bool is_checked_here(const Mechanism& mechanism) {
    return mechanism.runs_in(Market::network) && mechanism.name != "vcg" &&
           !mechanism.network.needs_a_forecast;
}

void check_truthful(const Mechanism& mechanism, const Auction& auction, const Award& award) {
    const auto allocate = seller(mechanism, Payments::skip);
    if (mechanism.truthful_in.has(Dimension::demand))
        check_monotone(allocate, auction, award.bidder);
    if (mechanism.truthful_in.has(Dimension::protection))
        check_monotone_in_service(allocate, auction, award.bidder);
    check_threshold(allocate, auction, award.bidder, award.payment.value());
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("every mechanism is feasible; the truthful are monotone and charge thresholds, and the "
          "others nothing" *
          unless_sanitized()) {
    for (const Mechanism& mechanism : all_mechanisms()) {
        if (!is_checked_here(mechanism)) continue;
        CAPTURE(mechanism.name);
        int paying = 0;
        int seed = 0;
        for (const double b : {0.7, 1.0, 1.5, 2.0, 2.0, 3.0, 20.0, 800.0, 100'000.0}) {
            for (const bool ties : {false, true}) {
                ++seed;
                CAPTURE(seed);
                const auto auction = varied_instance(seed, b, ties);
                const auto allocation = seller(mechanism, Payments::compute)(auction);
                CHECK(infeasibility(auction, allocation) == "");
                for (const auto& award : allocation) {
                    paying += award.payment > 0 ? 1 : 0;
                    if (mechanism.is_truthful()) check_truthful(mechanism, auction, award);
                }
            }
        }
        CHECK((paying > 0) == mechanism.is_truthful());
    }
}

TEST_CASE("with delay bounds and protection, mechanisms stay feasible and the truthful monotone") {
    for (const Mechanism& mechanism : all_mechanisms()) {
        if (!is_checked_here(mechanism)) continue;
        CAPTURE(mechanism.name);
        std::set<std::pair<bool, bool>> served;
        for (int seed = 1; seed <= 12; ++seed) {
            CAPTURE(seed);
            const double b = std::array{1.5, 2.0, 3.0, 800.0}.at(seed % 4);
            const auto auction =
                with_services(varied_instance(seed, b, seed % 3 == 0), seed, seed % 5 == 1);
            const auto allocation = seller(mechanism, Payments::compute)(auction);
            CHECK(infeasibility(auction, allocation) == "");
            for (const auto& award : allocation) {
                const Service service = auction.requests[award.bidder].service;
                served.emplace(service.is_bounded(), service.is_protected);
                if (mechanism.is_truthful()) check_truthful(mechanism, auction, award);
            }
        }
        CHECK(served.size() == 4);
    }
}

TEST_CASE("every stated guarantee holds against the optimum, and so does the LP bound") {
    int guarantees = 0;
    for (int seed = 0; seed < 36; ++seed) {
        const auto auction = random_instance(seed, {.b = 1 + (0.5 * (seed % 4)),
                                                    .bidders = 8,
                                                    .nodes = 2 + (seed % 3),
                                                    .extra_links = seed % 2,
                                                    .largest_group = 2 + (seed % 3)});
        const double best = brute_force(auction);
        CHECK(relax(auction, usual_settings(Payments::skip).deadline()).bound.value >= best);
        for (const Mechanism& mechanism : all_mechanisms()) {
            Guarantee guarantee;
            if (mechanism.network.guarantee != nullptr)
                guarantee = mechanism.network.guarantee(auction);
            if (mechanism.network.has_fixed_routes)
                guarantee = Seller{mechanism.network.sell, usual_settings(Payments::skip),
                                   &for_small_bids}({auction}, Payments::skip)
                                .guarantee;
            if (!guarantee) continue;
            ++guarantees;
            CHECK(best <=
                  *guarantee * welfare_of(auction, seller(mechanism, Payments::skip)(auction)));
        }
    }
    CHECK(guarantees > 120);
}

TEST_CASE("on a single link fptas has the winners and payments of the multi-unit market") {
    for (int seed = 0; seed < 12; ++seed) {
        Dice dice(seed);
        std::ostringstream requests;
        std::ostringstream lots;
        for (int bidder = 0; bidder < 3 + (2 * seed); ++bidder) {
            const int demand = dice.between(1, 30);
            const double value = seed % 2 == 0 ? dice.between(1, 5) : dice.real(0, 50);
            requests << "\n - {terminals: [a, b], demand: " << demand << ", value: " << value
                     << "}";
            lots << "\n - {quantity: " << demand << ", value: " << value << "}";
        }
        const auto network = Run::of_text(
            "topology: {links: [{from: a, to: b, capacity: 100}]}\nmax_demand: 30\nbidders:" +
                requests.str(),
            {"-m", "fptas"});
        const auto market = Run::of_text("market: multi-unit\nsupply: 100\nbidders:" + lots.str());
        CHECK(column(network.bids(), "won") == column(market.bids(), "won"));
        CHECK(column(network.bids(), "payment") == column(market.bids(), "payment"));
        CHECK(column(network.rounds(), "guarantee") == column(market.rounds(), "guarantee"));
    }
}

TEST_CASE("learned prices are carried from round to round") {
    const auto instance = random_instance(1, {.b = 20, .bidders = 600});
    const Auction& auction = instance;
    const Seller sell{mechanism_named("learned-price").network.sell,
                      usual_settings(Payments::compute), &for_small_bids};
    CHECK(sell({auction}, Payments::compute).allocation.front().payment == 0);
    CHECK(sell({auction}, Payments::compute).allocation.front().payment > 0);
}

TEST_CASE("every mechanism runs on every shipped scenario of its market" *
          doctest::test_suite("slow") * unless_sanitized()) {
    // The engine refuses to record an allocation that is not feasible.
    for (const auto& scenario : files_in(project_file("scenarios"), ".yaml")) {
        const bool is_network = !contains(read_file(scenario), "\nmarket:");
        for (const Mechanism& mechanism : all_mechanisms()) {
            Strings arguments{"run", scenario, "-m", mechanism.name, "--set", "time_limit=0.05"};
            if (is_network) arguments.insert(arguments.end(), {"--set", "rounds=3"});
            const auto exit = program(arguments);
            const bool is_of_another_market =
                contains(exit.err, "does not run in the") ||
                contains(exit.err, "needs a `forecast`") ||
                (!mechanism.serves_bookings() && contains(exit.err, "does not serve bookings"));
            CHECK_MESSAGE((exit.status == 0 || is_of_another_market), scenario, exit.err);
        }
    }
}
