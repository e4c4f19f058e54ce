// The paper's three families on one network, and the yardsticks on outside instances.
#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "bench/measure.hpp"
#include "sim/engine/simulation.hpp"
#include "support/files.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

namespace test {
namespace {

std::vector<std::string> drawn(int count, int group_size, int seed) {
    return {fmt::format("bidders={{generate: {{count: {}, group_size: {}, demand: {{uniform: [100, "
                        "1000]}}, value_per_mbps: {{lognormal: [0, 0.75]}}}}}}",
                        count, group_size),
            fmt::format("seed={}", seed), "bound=true", "payments=false"};
}

void compare_on_drawn_bids(const std::string& name, int count, int group_size) {
    constexpr int seeds = 10;
    const std::vector<std::string> mechanisms{"cspf",  "greedy1", "greedy1-fill",
                                              "fptas", "greedy3", "greedy3-fill"};
    std::vector<double> shares(mechanisms.size());
    for (int seed = 1; seed <= seeds; ++seed) {
        const Scenario scenario = bench_scenario(name + ".yaml", drawn(count, group_size, seed));
        const Money bound = hindsight_of(scenario).bound.value().value;
        for (std::size_t one = 0; one < mechanisms.size(); ++one)
            shares[one] +=
                net_welfare_of(scenario, mechanism_named(mechanisms[one])) / bound / seeds;
    }
    fmt::print("{:14}{:5} bids of {} terminals:", name, count, group_size);
    for (std::size_t one = 0; one < mechanisms.size(); ++one)
        fmt::print("  {} {:.3f}", mechanisms[one], shares[one]);
    fmt::print("\n");
}

} // namespace

void measure_families() {
    const double literal = unit_of_time();
    for (const std::string name : {"germany50-B20", "germany50-B100", "germany50-B1000"}) {
        const auto auction = benchmark(name);
        const Cost routes = measure([&] { fixed_routes(auction); }, 3);
        const Scenario scenario = bench_scenario(name + ".yaml");
        const Cost all = measure([&] { net_welfare_of(scenario, mechanism_named("fptas")); }, 3, 2);
        fmt::print("{:16}fixed routes T / {:.3g}; fptas with payments on two threads T / {:.3g}, "
                   "{:.0f} MB\n",
                   name, literal / routes.seconds, literal / all.seconds, all.megabytes);
    }
    compare_on_drawn_bids("germany50-B20", 2133, 2);
    compare_on_drawn_bids("germany50-B5", 200, 4);
    compare_on_drawn_bids("germany50-B20", 800, 4);
}

void measure_outside() {
    const double literal = unit_of_time();
    for (const auto& row : read_csv(shared_file("data/outside/best.csv"))) {
        const Scenario scenario = load_scenario(shared_file("data/outside/" + row.at("scenario")),
                                                parse_assignments({"payments=false"}))
                                      .scenario;
        const double best = std::stod(row.at("best"));
        fmt::print("{:20}", row.at("scenario"));
        for (const std::string name :
             {"greedy1-fill", "greedy3-fill", "fptas", "clock", "local-search"}) {
            const Mechanism& mechanism = mechanism_named(name);
            if (!mechanism.runs_in(scenario.facts().market)) continue;
            double welfare = 0;
            const Cost cost = measure([&] { welfare = net_welfare_of(scenario, mechanism); });
            fmt::print("  {} {:.3f}", name, welfare / best);
            if (name == "local-search") fmt::print(" in {:.1f} T", cost.seconds / literal);
        }
        if (scenario.one_shot() != nullptr) {
            RunLog no_log;
            RunSummary run;
            const Cost cost =
                measure([&] { run = simulate(scenario, mechanism_named("vcg"), no_log); });
            fmt::print("  vcg {:.3f}, gap {:.3f}, in {:.1f} T",
                       run.totals.net_welfare.total() / best, run.totals.gap.value(),
                       cost.seconds / literal);
        }
        fmt::print("\n");
    }
}

} // namespace test
