#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/workloads.hpp"

using namespace test;

namespace {

double share_of_cspf(const std::string& yaml, const std::string& mechanism) {
    const auto welfare_of = [&](const std::string& name) {
        return Run::of_text(yaml, {"-m", name, "--set", "link_log=none"}).figure("net_welfare");
    };
    return welfare_of(mechanism) / welfare_of("cspf");
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("on an almost idle ring, prices refuse next to nothing") {
    const std::string ring = R"(
topology: {generate: ring, nodes: 24, capacity: 100G}
direction: duplex
max_demand: 100G
rounds: 20000
bidders:
  generate: {rate: 0.02, demand: {choice: [10G, 40G, 100G]}, duration: {choice: [4, 24, 72]}, lead: {choice: [2, 24, 168]}, value_per_volume: {choice: {0.01: 5, 0.004: 20, 0.002: 45, 0.0005: 30}}}
)";
    CHECK(share_of_cspf(ring, "calendar-price") > 0.98);
}

TEST_CASE("prices vanish on the idle part of a network that has one busy link") {
    const Run run = Run::of_text(R"(
topology:
  links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: e}, {from: e, to: f},
          {from: f, to: g}, {from: g, to: h}, {from: h, to: i}, {from: i, to: j}, {from: j, to: k}]
  demands: [{from: a, to: b, demand: 50}, {from: b, to: k, demand: 1}]
default_capacity: 2
max_demand: 1
rounds: 1500
mechanisms: [calendar-price, greedy1-adaptive]
bidders: {generate: {rate: 1, terminals: matrix, duration: 5, value_per_volume: {uniform: [1, 2]}}}
)");
    const Csv far = rows_where(run.bids(), "terminals", "b k");
    REQUIRE(far.size() > 40);
    CHECK(sum(far, "won") > 0.9 * static_cast<double>(far.size()));
}

TEST_CASE(
    "where a link holds one flow and values are equal, waiting for better bids costs nothing") {
    const std::string abilene = R"(
topology: abilene
B: 1
max_demand: 1G
rounds: 3000
bidders: {generate: {load: 0.7, duration: 10, value_per_volume: 1}}
)";
    for (const char* const mechanism : {"greedy1-adaptive", "calendar-price"})
        CHECK(share_of_cspf(abilene, mechanism) > 0.98);
}

TEST_CASE("on generated workloads, no price rule is 2% below cspf" * doctest::test_suite("slow") *
          unless_sanitized()) {
    for (int number = 1; number < 80; number += 2) {
        const PricedWorkload workload = priced_workload(number);
        const int seeds = std::clamp(static_cast<int>(10'000 / workload.bids), 4, 40);
        const std::vector<double> base = workload.welfare_of("cspf", seeds);
        for (const std::string mechanism : {"calendar-price", "greedy1-adaptive"}) {
            if (workload.has_bookings() && mechanism == "greedy1-adaptive") continue;
            const auto [gain, error] = gain_and_error(workload.welfare_of(mechanism, seeds), base);
            CHECK_MESSAGE(gain + (2 * error) >= -0.02, mechanism, " on ", workload.yaml);
        }
    }
}

TEST_SUITE_END();
