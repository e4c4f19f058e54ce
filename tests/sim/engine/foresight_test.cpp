// greedy1-adaptive over whole runs.
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

Run run_with(const std::string& keys, const std::string& traits,
             const std::string& mechanism = "greedy1-adaptive") {
    return Run::of_text("topology: abilene\nmax_demand: 1000\nB: 5\n" + keys +
                            "\nbidders: {generate: {demand: {uniform: [100, 1000]}, " + traits +
                            "}}",
                        {"-m", mechanism, "--no-payments"});
}

double welfare_of(const Run& run) {
    double welfare = 0;
    for (const auto& bid : run.bids())
        welfare += bid.at("won") == "1" ? std::stod(bid.at("value")) : 0;
    return welfare;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("greedy1-adaptive has the same winners at any scale of values or of time") {
    const auto winners = [](int value, int time) {
        return column(run_with(fmt::format("rounds: 30\nround_length: {}", time),
                               fmt::format("rate: {}, value_per_mbps: {{exponential: {}}}, "
                                           "duration: {{exponential: {}}}, patience: 1",
                                           16.0 / time, value, 6 * time))
                          .bids(),
                      "won");
    };
    const auto plain = winners(1, 1);
    CHECK(std::ranges::count(plain, "1") > 100);
    CHECK(std::ranges::count(plain, "0") > 100);
    CHECK(winners(1000, 1) == plain);
    CHECK(winners(1, 1000) == plain);
}

TEST_CASE("while no flow outlasts its round, greedy1-adaptive equals greedy1-fill") {
    const std::string traits = "rate: 90, value_per_mbps: {exponential: 1}, duration: 1";
    CHECK(column(run_with("rounds: 4", traits).bids(), "route") ==
          column(run_with("rounds: 4", traits, "greedy1-fill").bids(), "route"));
}

TEST_CASE("saving room pays with groups, failures, flows that last for ever, and an auction at "
          "each arrival") {
    const std::string lasting =
        "rate: 16, value_per_volume: {lognormal: [0, 0.75]}, duration: {exponential: 10}";
    for (const auto& [keys, traits] : std::vector<std::pair<std::string, std::string>>{
             {"rounds: 60", lasting + ", group_size: {uniform: [2, 4]}"},
             {"rounds: 60\nfailures: {mttf: 100, mttr: 2}", lasting},
             {"rounds: 900\nround_length: 0", lasting},
             {"rounds: 40", "rate: 8, value_per_mbps: {lognormal: [0, 0.75]}"}}) {
        INFO(keys, traits);
        CHECK(welfare_of(run_with(keys, traits)) >
              1.05 * welfare_of(run_with(keys, traits, "greedy1-fill")));
    }
}
