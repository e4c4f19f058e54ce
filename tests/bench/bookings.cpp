#include "bench/measure.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/formats/text/dates.hpp"
#include "support/files.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>
#include <fmt/os.h>
#include <nlohmann/json.hpp>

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

/// Circuits to the second, booked up to a month ahead, for more than germany50 can carry. Every
/// `flexible`-th is a transfer or has slack instead.
void write_dated_log(const Topology& topology, int rows, int years, int flexible,
                     const std::string& file) {
    auto log = fmt::output_file(file);
    log.print("id,source,target,demand,value,submitted,start,end{}\n",
              flexible > 0 ? ",duration,pausable" : "");
    Dice dice(1);
    const auto date = [](double hours) {
        const Instant instant{std::chrono::seconds{1'924'992'000 + std::llround(3600 * hours)}};
        return date_text(instant, Zone{.is_known = false});
    };
    for (int row = 0; row < rows; ++row) {
        const int source = dice.between(0, 49);
        const int target = (source + dice.between(1, 49)) % 50;
        const int demand = dice.between(100, 1000);
        const double submitted = 8760.0 * years * (row + dice.real(0, 1)) / rows;
        const double start = submitted + dice.real(0, 720);
        const double hours = 0.25 - (40 * std::log(dice.real(1e-9, 1)));
        const bool has_slack = flexible > 0 && row % flexible == 0;
        log.print("r{},{},{},{},{:.2f},{},{},{}", row,
                  topology.nodes[static_cast<NodeId>(source)].name,
                  topology.nodes[static_cast<NodeId>(target)].name, demand,
                  demand * hours * dice.real(0.2, 3), date(submitted), date(start),
                  date(start + (has_slack ? 2 * hours : hours)));
        if (has_slack) log.print(",{:.0f} s,{}", 3600 * hours, row / flexible % 2 == 0);
        log.print("\n");
    }
}

/// Through the program, so reading the log counts too.
void measure_dated_logs() {
    const std::string scenario = shared_file("bench/germany50-B20.yaml");
    const Topology topology = bench_scenario("germany50-B20.yaml").network()->topology;
    const Folder folder;
    for (const auto& [rows, years, flexible] :
         {std::array{100'000, 1, 0}, {100'000, 1, 5}, {1'000'000, 10, 0}, {1'000'000, 1, 0}}) {
        write_dated_log(topology, rows, years, flexible, folder / "log.csv");
        fmt::print("{} bookings in {} years, {}% flexible:", rows, years,
                   flexible > 0 ? 100 / flexible : 0);
        for (const std::string mechanism : {"cspf", "calendar-price"}) {
            Cost best{HUGE_VAL, 0};
            for (int repeat = 0; repeat < 2; ++repeat) {
                const Cost cost = measure_process({BIDWIDTH_PROGRAM_FILE, "run", scenario, "-m",
                                                   mechanism, "--threads", "1", "-q", "--json",
                                                   "--set", "rounds=null", "--set", "B=10", "--set",
                                                   "bidders={file: " + (folder / "log.csv") + '}'},
                                                  folder / "printed");
                best = std::ranges::min(best, cost, {}, &Cost::seconds);
            }
            const auto run = nlohmann::json::parse(read_file(folder / "printed"))["runs"][0];
            fmt::print("  {} accepts {:.0f}% in {:.2f} T and {:.0f} MB", mechanism,
                       100 * run["winners"].get<double>() / rows, best.seconds / unit_of_time(),
                       best.megabytes);
        }
        fmt::print("\n");
    }
}

} // namespace

void measure_bookings() {
    measure_dated_logs();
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
