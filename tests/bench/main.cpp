// Runs bidwidth beside its baselines, and prints ratios. docs/performance.md has the figures.
#include "bench/measure.hpp"

#include <fmt/format.h>

#include <algorithm>

int main(int argc, char** argv) try {
    using namespace test;
    const std::vector<std::string> wanted(argv + 1, argv + argc);
    for (const auto& [name, part] : {std::pair<std::string, void (*)()>{"welfare", measure_welfare},
                                     {"families", measure_families},
                                     {"outside", measure_outside},
                                     {"search", measure_search},
                                     {"hindsight", measure_hindsight},
                                     {"lasting", measure_lasting},
                                     {"bookings", measure_bookings},
                                     {"pricing", measure_pricing},
                                     {"harm", measure_harm},
                                     {"baselines", measure_baselines},
                                     {"accounts", measure_accounts},
                                     {"revenue", measure_revenue},
                                     {"greedy", measure_greedy},
                                     {"services", measure_services},
                                     {"trees", measure_trees},
                                     {"knapsack", measure_knapsack},
                                     {"plugins", measure_plugins},
                                     {"runs", measure_runs},
                                     {"arrivals", measure_arrivals},
                                     {"reading", measure_reading}}) {
        if (!wanted.empty() && std::ranges::count(wanted, name) == 0) continue;
        fmt::print("\n== {}\n", name);
        part();
    }
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
