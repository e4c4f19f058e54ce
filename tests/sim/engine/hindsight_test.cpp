#include "algorithms/yardsticks/hindsight/bound.hpp"
#include "reference/hindsight.hpp"
#include "sim/accounts/bound/hindsight.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/engine/workload.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/task_arena.h>

using namespace test;

namespace {

/// Four nodes. The seed varies the round length, the warm-up and the number of rounds.
std::string timed_scenario(int seed, int bidders, int span, bool with_failures,
                           bool with_services = false) {
    Dice dice(seed);
    std::string yaml = "max_demand: 10\ntopology:\n  links:\n";
    for (const char* ends : {"a, to: b", "b, to: c", "c, to: a", "c, to: d"})
        yaml +=
            fmt::format("    - {{from: {}, capacity: {}, delay: 1}}\n", ends, dice.between(10, 16));
    yaml += fmt::format("seed: {}\nbound: true\nround_length: {}\nwarmup: {}\n", seed,
                        std::array{1.0, 0.0, 0.7}.at(seed % 3), seed % 4 == 0 ? 1 : 0);
    if (seed % 2 == 0) yaml += fmt::format("rounds: {}\n", seed % 3 == 1 ? bidders : span + 2);
    if (with_failures)
        yaml +=
            "failures: {mttf: 5, mttr: 1}\nevents: [{time: 2, fail: 1}, {time: 3.5, repair: 1}]\n";
    yaml += "bidders:\n";
    for (int bidder = 0; bidder < bidders; ++bidder) {
        const std::array terminals{"a, b", "c, a", "a, d", "d, b", "b, a, d"};
        const std::array durations{"0", "1", "1.5", "2", "3", "4.2", "forever"};
        const std::array services{"", ", protected: true", ", max_delay: 1",
                                  ", max_delay: 2, protected: true"};
        const auto* const ends = terminals.at(dice.between(0, 4));
        const auto* const duration = durations.at(dice.between(0, 6));
        const int demand = dice.between(4, 11);
        const int arrival = dice.between(0, 2 * span);
        const int patience = dice.between(-2, 2);
        const double value = dice.real(0, 50);
        yaml += fmt::format(
            "  - {{terminals: [{}], demand: {}, value: {}, arrival: {}, duration: "
            "{}, patience: {}{}}}\n",
            ends, demand, value, arrival / 2.0, duration, std::max(0, patience),
            with_services && ends != terminals.back() ? services.at(dice.between(0, 3)) : "");
    }
    return yaml;
}

double bound_of(const std::string& yaml) {
    return hindsight_of(scenario_of_text(yaml)).bound.value().value;
}

/// Two links have room for ten of these, and a third leads on from them.
std::string thirty_equal_bids(const std::string& keys) {
    std::string yaml =
        keys + "max_demand: 1\nbound: true\ntopology: {links: [{from: a, to: b, capacity: 10}, "
               "{from: a, to: b, capacity: 10}, {id: spur, from: b, to: c, capacity: 10}]}\n"
               "failures: {mttf: 1, mttr: 0.1, links: [spur]}\nbidders:\n";
    for (int bid = 0; bid < 30; ++bid)
        yaml += "  - {terminals: [a, b], demand: 1, value: 1, protected: true}\n";
    return yaml;
}

double first_order_bound(const Scenario& scenario) {
    double bound = 0;
    for_each_episode(*scenario.network(), scenario.settings,
                     [&](const Episode& episode, std::optional<RoundNumber>) {
                         bound += hindsight_bound(episode, scenario.settings.deadline(),
                                                  PriceSearch::first_order)
                                      .value;
                     });
    return bound;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the best that any decisions deliver stays within the hindsight bound") {
    int tight = 0;
    for (int seed = 0; seed < 180; ++seed) {
        CAPTURE(seed);
        const auto scenario =
            scenario_of_text(timed_scenario(seed, 5, 3, seed % 5 != 0, seed >= 120));
        const double best = reference::optimum_in_hindsight(scenario);
        const double bound = hindsight_of(scenario).bound.value().value;
        CHECK(best <= bound);
        CHECK(best <= first_order_bound(scenario));
        tight += best > 0.8 * bound ? 1 : 0;
    }
    CHECK(tight > 90);
}

TEST_CASE("failures of links that no route can use leave the bound as it is") {
    // A dead end, a loop that hangs on one node, another piece, and a link too narrow for any bid.
    const std::string idle = R"(  links:
    - {id: i0, from: d, to: e, capacity: 20, delay: 1}
    - {id: i1, from: a, to: f, capacity: 20, delay: 1}
    - {id: i2, from: f, to: g, capacity: 20, delay: 1}
    - {id: i3, from: g, to: a, capacity: 20, delay: 1}
    - {id: i4, from: x, to: y, capacity: 20, delay: 1}
    - {id: i5, from: a, to: d, capacity: 3, delay: 1}
)";
    for (int seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        std::string yaml = timed_scenario(seed, 10 + (4 * seed), 4 + seed, false, seed % 2 == 1);
        yaml.replace(yaml.find("  links:\n"), 9, idle);
        if (seed % 5 == 0) yaml += "direction: duplex\n";
        CHECK(bound_of(yaml + "failures: {mttf: 1, mttr: 0.5, links: [i0, i1, i2, i3, i4, i5]}") ==
              near(bound_of(yaml), 1e-9));
    }
    CHECK(bound_of(thirty_equal_bids("rounds: 2000\n")) == near(10, 1e-6));
}

TEST_CASE("a link is idle if each bid that could reach it is too strict to use it") {
    // `slow` exceeds the delay bounds, and the protected bid has no second path over `spur`.
    CHECK(bound_of(R"(topology:
  links:
    - {from: a, to: b, capacity: 1, delay: 1}
    - {id: slow, from: a, to: b, capacity: 1, delay: 9}
    - {from: b, to: c, capacity: 1, delay: 1}
    - {id: spur, from: b, to: d, capacity: 1, delay: 1}
events: [{time: 3.5, fail: slow}, {time: 3.6, fail: spur}]
rounds: 9
bound: true
bidders:
  - {terminals: [a, b], demand: 1, value: 100, max_delay: 3, duration: 5}
  - {terminals: [a, b], demand: 1, value: 50, max_delay: 3, duration: 5, arrival: 4}
  - {terminals: [b, c], demand: 1, value: 1}
  - {terminals: [b, d], demand: 1, value: 1, protected: true}
)") == near(101, 1e-6));
}

TEST_CASE("equal bids stall no bound, and their auction shares no prices with later rounds") {
    for (const std::string rounds : {"rounds: 300\n", "rounds: 2000\n"}) {
        // The last bid makes the failing link one that a route can use.
        const Bound bound =
            hindsight_of(
                scenario_of_text(thirty_equal_bids(rounds) +
                                 "  - {terminals: [b, c], demand: 1, value: 0, arrival: 1}"))
                .bound.value();
        CHECK(bound.value == near(10, 0.01));
        CHECK_FALSE(bound.cut_short);
    }
}

TEST_CASE("where all is sold in one auction, failures cannot raise the bound") {
    const auto bound = [](const std::string& failures) {
        return bound_of(
            "topology: abilene\nB: 2\nmax_demand: 1000\nrounds: 200\nbound: true\nbidders: "
            "{generate: {count: 40, demand: 900, value: {uniform: [1, 9]}, protected: 1}}\n" +
            failures);
    };
    CHECK(bound("failures: {mttf: 100, mttr: 1}") <= bound("") * (1 + 1e-9));
}

TEST_CASE("flows from the warm-up that are still there do not lower the share of the bound") {
    const std::string yaml =
        "topology: {links: [{from: a, to: b, capacity: 2}]}\nmax_demand: 1\nbound: true\nwarmup: "
        "1\nmechanisms: cspf\n"
        "bidders: [{terminals: [a, b], demand: 1, value: 1}, {terminals: [a, b], demand: 1, value: "
        "1, arrival: 1}, {terminals: [a, b], demand: 1, value: 1, arrival: 1}]";
    const auto run = Run::of_text(yaml);
    CHECK_CONTAINS(run.exit().out, " 100.0%");
    CHECK_CONTAINS(Run::of_text(yaml, {"--set", "bidders.0.duration=1"}).exit().out, " 100.0%");
}

TEST_CASE("no mechanism delivers more than the hindsight bound") {
    for (int seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        auto scenario = scenario_of_text(timed_scenario(seed, 14, 6, true));
        scenario = with_a_forecast(scenario, scenario);
        scenario.settings.payments = Payments::skip;
        const Hindsight hindsight = hindsight_of(scenario);
        RunLog log;
        for (const Mechanism& mechanism : all_mechanisms()) {
            if (mechanism.runs_in(Market::network)) {
                const RunTotals totals = simulate(scenario, mechanism, log, hindsight).totals;
                CHECK(totals.net_welfare.total() + totals.carried_welfare.value_or(0) <=
                      hindsight.bound.value().value);
            }
        }
    }
}

TEST_CASE(
    "without failures the hindsight bound is the LP's optimum, or within 1% for a large run") {
    for (int seed = 0; seed < 48; ++seed) {
        CAPTURE(seed);
        const auto scenario = scenario_of_text(
            timed_scenario(seed, 10 + (5 * (seed % 36)), 4 + (seed % 36), false, seed >= 36));
        const double exact = reference::exact_lp(scenario);
        CHECK(hindsight_of(scenario).bound.value().value == near(exact, 1e-6));
        const double approached = first_order_bound(scenario);
        CHECK(approached >= exact * (1 - 1e-9));
        CHECK(approached <= exact * 1.01);
    }
}

TEST_CASE("all mechanisms share one bound, in which a patient bidder counts once") {
    const auto inverted = Run::of_text(R"(
topology: {links: [{from: a, to: b, capacity: 2}]}
max_demand: 1
bidders:
  - {terminals: [a, b], demand: 1, value: 0.01}
  - {terminals: [a, b], demand: 1, value: 0.01}
  - {terminals: [a, b], demand: 1, value: 100, arrival: 1}
  - {terminals: [a, b], demand: 1, value: 100, arrival: 1}
  - {terminals: [a, b], demand: 1, value: 200, arrival: 1}
)",
                                       {"--bound", "-m", "cspf,posted-price"});
    CHECK(inverted.figure("hindsight_bound", 0) == near(300));
    CHECK(inverted.figure("hindsight_bound", 1) == inverted.figure("hindsight_bound", 0));
    CHECK(inverted.figure("upper_bound", 0) == near(0.02));
    CHECK_CONTAINS(inverted.exit().out, "0.02      0.0%");

    const auto patient = Run::of_text(R"(
topology: {links: [{from: a, to: b, capacity: 1}]}
reserve: 10
rounds: 10
bidders:
  - {terminals: [a, b], demand: 1, value: 9, patience: 9, duration: 1}
  - {terminals: [a, b], demand: 1, value: 10, duration: 1}
)",
                                      {"--bound"});
    CHECK(patient.figure("hindsight_bound") == near(19));
}

TEST_CASE("where rounds stand alone, the hindsight bound is the sum of their bounds") {
    const auto run =
        Run::of_file(project_file("scenarios/abilene.yaml"), {"-m", "cspf", "--set", "rounds=6"});
    double total = 0;
    for (const auto& round : column(run.rounds(), "round")) {
        Auction auction;
        const auto scenario = load_scenario(run.path("scenario.yaml"), {}).scenario;
        const auto& market = *scenario.network();
        auction = {
            &market.topology.network, market.topology.network.capacities(), {}, market.max_demand};
        const auto workload = make_workload(market, 1);
        for (auto bidder = workload(); bidder->arrival <= Time::from_units(std::stod(round) - 1);
             bidder = workload()) {
            if (bidder->arrival > Time::from_units(std::max(0.0, std::stod(round) - 2)))
                auction.requests.add(bidder->request);
        }
        total += relax(auction, scenario.settings.deadline()).bound.value;
    }
    CHECK(run.figure("hindsight_bound") == near(total));
    CHECK(run.figure("upper_bound") == near(total));
}

TEST_CASE("the bound of a long run does not depend on the threads, or on the unit of money") {
    const auto bound_with = [](int threads, const std::string& mu) {
        auto scenario =
            load_scenario(project_file("scenarios/long-flows.yaml"),
                          {parse_override("", "rounds=12"), parse_override("", "bound=true"),
                           parse_override("", "bidders.generate.value_per_mbps={lognormal: [" + mu +
                                                  ", 1]}")})
                .scenario;
        return tbb::task_arena{threads}.execute([&] { return first_order_bound(scenario); });
    };
    const double bound = bound_with(1, "0");
    CHECK(bound_with(2, "0") == bound);
    CHECK(bound_with(2, "-40") == near(bound * std::exp(-40), 1e-3));
}

TEST_CASE("a bound that time_limit cuts short still holds, and says so beside the share") {
    for (const std::string scenario : {"abilene", "long-flows"}) {
        Strings options{"-m", "cspf,rounding", "--bound", "--set", "rounds=3"};
        const auto whole = Run::of_file(project_file("scenarios/" + scenario + ".yaml"), options);
        CHECK_FALSE(contains(whole.exit().out, "time_limit"));
        options.insert(options.end(), {"--set", "time_limit=1e-9"});
        const auto cut = Run::of_file(project_file("scenarios/" + scenario + ".yaml"), options);
        CHECK(cut.figure("hindsight_bound") >= whole.figure("hindsight_bound") * (1 - 1e-9));
        CHECK_CONTAINS(cut.exit().out, "%[1]");
        CHECK_CONTAINS(cut.exit().out, "[1] [bound_cut_short]");
        CHECK_CONTAINS(cut.exit().out, "[2] [sale_cut_short]");
        CHECK_SAYS(cut.exit().out, "[sale_cut_short] rounding: … 2 … 3");
    }
}
