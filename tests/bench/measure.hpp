#pragma once

#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/scenario.hpp"
#include "sim/scenario/scenario_reader.hpp"
#include "support/auctions.hpp"

#include <functional>

namespace test {

struct Cost {
    double seconds;
    double megabytes; ///< how far the resident memory rose at its peak
};

/// The fastest of `repeats` runs, since noise only adds time.
Cost measure(const std::function<void()>& work, int repeats = 1, int threads = 1);

/// Runs a program, whose output goes to that file. The memory is its whole peak.
Cost measure_process(const std::vector<std::string>& words, const std::string& output);

std::vector<Override> parse_assignments(const std::vector<std::string>& assignments);
/// A scenario in the shared bench/ folder, with these `--set` assignments.
Scenario bench_scenario(const std::string& file, const std::vector<std::string>& assignments = {});
Money net_welfare_of(const Scenario& scenario, const Mechanism& mechanism);

/// The first round of a scenario, with these `--set` assignments.
Instance first_auction(const std::string& scenario,
                       const std::vector<std::string>& assignments = {});
Instance benchmark(const std::string& name, const std::vector<std::string>& assignments = {});

/// Repeats the listed bidders. Each copy begins `overlap` rounds before the previous one ends.
Scenario repeated(Scenario scenario, int times, RoundCount overlap);

/// T, in seconds: the time of the literal implementation of Figure 4 on germany50-B20.
double unit_of_time();

void measure_welfare();
void measure_families();
void measure_outside();
void measure_search();
void measure_hindsight();
void measure_lasting();
void measure_bookings();
void measure_pricing();
void measure_harm();
void measure_baselines();
void measure_accounts();
void measure_revenue();
void measure_greedy();
void measure_services();
void measure_trees();
void measure_knapsack();
void measure_plugins();
void measure_runs();
void measure_arrivals();
void measure_reading();

} // namespace test
