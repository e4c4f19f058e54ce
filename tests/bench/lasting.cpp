#include "bench/measure.hpp"
#include "sim/engine/simulation.hpp"
#include "support/files.hpp"

#include <fmt/format.h>

namespace test {
namespace {

Scenario lasting(const std::string& file) {
    return bench_scenario("lasting/" + file, {"bound=true"});
}

} // namespace

void measure_lasting() {
    const double literal = unit_of_time();
    const auto show = [&](const std::string& name, const Scenario& scenario, double bound) {
        fmt::print("{:34}", name);
        for (const char* mechanism :
             {"cspf", "greedy1", "greedy1-fill", "learned-price", "greedy1-adaptive"}) {
            double welfare = 0;
            const Cost cost =
                measure([&] { welfare = net_welfare_of(scenario, mechanism_named(mechanism)); });
            fmt::print("  {} {:.3f} in {:.2f} T", mechanism, welfare / bound,
                       cost.seconds / literal);
        }
        fmt::print("\n");
    };
    for (const auto& row : read_csv(shared_file("bench/lasting/bounds.csv")))
        show(row.at("scenario"), lasting(row.at("scenario")), std::stod(row.at("hindsight_bound")));

    auto at_each_arrival = lasting("germany50-B20.yaml");
    auto& market = std::get<NetworkMarket>(at_each_arrival.market);
    market.round_length = {};
    market.rounds.reset();
    show("germany50-B20, round_length 0", at_each_arrival,
         hindsight_of(at_each_arrival).bound.value().value);
    const auto generated = [](const std::string& traits, const std::string& rounds) {
        return bench_scenario("lasting/germany50-B20.yaml",
                              {"bound=true", "rounds=" + rounds,
                               "bidders={generate: {demand: {uniform: [100, 1000]}, "
                               "value_per_volume: {lognormal: [0, 0.75]}, " +
                                   traits + "}}"});
    };
    const auto light = generated("load: 0.4, duration: {exponential: 10}", "200");
    show("a load of 0.4", light, hindsight_of(light).bound.value().value);
    for (const std::string rounds : {"200", "2000"}) {
        const auto scenario = generated("load: 0.6, duration: {exponential: 10}", rounds);
        RunLog log;
        fmt::print("greedy1-adaptive, {} rounds: {:.1f} MB\n", rounds,
                   measure([&] {
                       simulate(scenario, mechanism_named("greedy1-adaptive"), log);
                   }).megabytes);
    }
}

void measure_hindsight() {
    const double literal = unit_of_time();
    for (const auto& row : read_csv(shared_file("bench/lasting/bounds.csv"))) {
        const auto scenario = lasting(row.at("scenario"));
        double bound = 0;
        const Cost cost =
            measure([&] { bound = hindsight_of(scenario).bound.value().value; }, 2, 2);
        fmt::print("{:26}{:.4f} of the reference bound, in {:.2f} T and {:.0f} MB\n",
                   row.at("scenario"), bound / std::stod(row.at("hindsight_bound")),
                   cost.seconds / literal, cost.megabytes);
    }
    const auto once = lasting("germany50-B20.yaml");
    const auto ten_times = repeated(once, 10, 1);
    const Cost small = measure([&] { hindsight_of(once); }, 1, 2);
    const Cost large = measure([&] { hindsight_of(ten_times); }, 1, 2);
    fmt::print("ten times the rounds: {:.1f} times the time, {:.1f} times the memory\n",
               large.seconds / small.seconds, large.megabytes / small.megabytes);
}

} // namespace test
