// Workloads in which time has a price.
#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

TEST_SUITE_BEGIN("sim");

TEST_CASE("a value per volume is multiplied by the demand and the duration") {
    const auto run = Run::of_text(
        "topology: single-link\nbidders: {generate: {count: 20, demand: {uniform: [1, 9]}, "
        "value_per_volume: 3, duration: {exponential: 4}}}",
        {"-m", "cspf"});
    for (const auto& bid : run.bids())
        CHECK(std::stod(bid.at("value")) ==
              near(3 * std::stod(bid.at("demand")) * std::stod(bid.at("duration"))));
    CHECK_SAYS(refusal("topology: single-link\nbidders: {generate: {count: 1, demand: 1, "
                       "value_per_volume: 3}}"),
               "[endless_volume] `duration`");
}

TEST_CASE("a reserve per volume is a floor on the payment, under every mechanism that charges") {
    for (const std::string mechanism :
         {"greedy1", "greedy3", "fptas", "vcg", "posted-price", "learned-price"}) {
        const auto run = Run::of_text(R"(
topology: single-link
reserve: 1
reserve_per_volume: 0.5
bidders:
  - {terminals: [a, b], demand: 10, value: 99, duration: 8}
  - {terminals: [a, b], demand: 10, value: 99, duration: 1}
  - {terminals: [a, b], demand: 10, value: 99, duration: 20}
  - {terminals: [a, b], demand: 10, value: 1e9}
)",
                                      {"-m", mechanism});
        CHECK(column(run.bids(), "payment") == Strings{"40", "10", "0", "0"});
        CHECK(column(run.bids(), "reason") == Strings{"", "", "below reserve", "below reserve"});
    }
}

TEST_CASE("a profile multiplies the rate in each part of its period") {
    const std::string start =
        "topology: single-link\nmechanisms: cspf\nrounds: 241\nbidders: {generate: {demand: 1, ";
    const auto run =
        Run::of_text(start + "rate: 40, profile: {period: 24, factors: [0.5, 0, 2]}}}");
    std::array<double, 3> arrivals{};
    for (const auto& time : column(run.bids(), "arrival"))
        ++arrivals.at(static_cast<int>(std::fmod(std::stod(time), 24) / 8));
    CHECK(arrivals[0] == near(0.5 * 40 * 80, 0.08));
    CHECK(arrivals[1] == 0);
    CHECK(arrivals[2] == near(2 * 40 * 80, 0.04));
    CHECK_SAYS(refusal(start + "count: 4, profile: {period: 24, factors: [1]}}}"), "[needs_rate]");
    CHECK_SAYS(refusal(start + "rate: 4, profile: {period: 24, factors: [0]}}}"),
               "[bad_value] factors");
}

TEST_CASE("a run's bids.csv is a bidders file that repeats it") {
    const std::string market = "topology: {links: [{from: New York, to: '@b', capacity: "
                               "20}]}\nmax_demand: 9\nrounds: 12\n";
    const auto run = Run::of_text(
        market +
        "bidders: {generate: {rate: 4, demand: {uniform: [1, 9]}, value: {exponential: 5}, "
        "duration: {exponential: 3}, patience: {uniform: [0, 2]}}}");
    const auto again = Run::of_text(market + "bidders: {file: edited.csv}", {},
                                    {{"edited.csv", run.text("bids.csv")}});
    CHECK(again.all_csv() == run.all_csv());
}
