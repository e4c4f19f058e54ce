#include "bench/measure.hpp"
#include "sim/engine/simulation.hpp"
#include "support/files.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

namespace test {
namespace {

Scenario booked(const std::string& name) {
    return bench_scenario("bookings/" + name + ".yaml", {"bound=true"});
}

struct Outcome {
    double welfare;
    Cost cost;
};

Outcome timed_run(const Scenario& scenario, const std::string& mechanism, int threads,
                  int repeats = 1) {
    double welfare = 0;
    const Cost cost = measure(
        [&] { welfare = net_welfare_of(scenario, mechanism_named(mechanism)); }, repeats, threads);
    return {welfare, cost};
}

} // namespace

void measure_bookings() {
    const double literal = unit_of_time();
    for (const auto& row : read_csv(shared_file("bench/bookings/bounds.csv"))) {
        const Scenario scenario = booked(row.at("scenario"));
        const double reference = std::stod(row.at("bound"));
        fmt::print("{:22}", row.at("scenario"));
        for (const auto& [mechanism, threads] : {std::pair{"cspf", 1}, {"greedy1-fill", 2}}) {
            const Outcome run = timed_run(scenario, mechanism, threads, threads == 1 ? 3 : 1);
            fmt::print("  {} {:.3f} in {:.3f} T", mechanism, run.welfare / reference,
                       run.cost.seconds / literal);
        }
        double bound = 0;
        const Cost cost =
            measure([&] { bound = hindsight_of(scenario).bound.value().value; }, 1, 2);
        fmt::print("  bound {:.4f} in {:.2f} T\n", bound / reference, cost.seconds / literal);
    }

    const Scenario once = booked("abilene-B10-mixed");
    // Two rounds overlap, so that the bound finds no gap to cut the run at.
    const Scenario ten_times = repeated(once, 10, 2);
    const auto compare = [](const char* name, Cost small, Cost large) {
        fmt::print("ten times the rounds, {}: {:.1f} times the time; {:.1f} MB against {:.1f}\n",
                   name, large.seconds / small.seconds, large.megabytes, small.megabytes);
    };
    for (const char* mechanism : {"cspf", "greedy1-fill"})
        compare(mechanism, timed_run(once, mechanism, 1, 3).cost,
                timed_run(ten_times, mechanism, 1, 3).cost);
    compare("the bound", measure([&] { hindsight_of(once); }),
            measure([&] { hindsight_of(ten_times); }));

    const Scenario year =
        scenario_of_text("topology: abilene\nmax_demand: 1G\nbidders: [{terminals: [Seattle, "
                         "NewYork], demand: 1G, value: 1, earliest: 525600, duration: 60}]");
    const Cost ahead = timed_run(year, "greedy1-fill", 1).cost;
    fmt::print("one booking a year ahead, in minutes: {:.2f} T, {:.1f} MB\n",
               ahead.seconds / literal, ahead.megabytes);
}

} // namespace test
