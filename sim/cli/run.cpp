#include "sim/cli/single_run.hpp"
#include "sim/engine/network/workload.hpp"
#include "sim/output/run_table.hpp"
#include "sim/output/summary_json.hpp"

namespace bidwidth {
namespace {

constexpr std::size_t most_listed_bidders = 15;

bool has_few_bidders(const Scenario& scenario) {
    if (const OneShotMarket* const market = scenario.one_shot())
        return market->values.size() <= most_listed_bidders;
    const NetworkMarket& market = *scenario.network();
    const Workload workload = make_workload(market, scenario.settings.seed);
    for (std::size_t bidders = 0; bidders <= most_listed_bidders; ++bidders) {
        const std::optional<Bidder> next = workload();
        if (!next) return true;
        if (market.rounds && !market.round_length.is_zero() &&
            next->arrival / market.round_length > static_cast<double>(*market.rounds - 1))
            return true;
    }
    return false;
}

ExitStatus run_scenario(const Options& options, Console& console) {
    const LoadedScenario loaded = load_runnable_scenario(options, catalogue_of(options));
    const std::unique_ptr<ResultFolder> folder =
        open_out_folder(options, paths_of(*loaded.reading.files));
    console.note(loaded.reading.all_notes(folder != nullptr));

    WinnerList winners{loaded.scenario, has_few_bidders(loaded.scenario)};
    std::vector<RunSummary> runs;
    with_threads(options, [&]() -> void {
        runs = folder ? simulate_into(*folder, loaded, winners, options, console)
                      : simulate_all(loaded, nullptr, winners, options, console);
    });
    present_results(options.has("json")
                        ? summary_json(runs, loaded.reading.all_notes(folder != nullptr))
                        : run_table(loaded.scenario, runs) + winners.text(),
                    folder.get(), console);
    return ExitStatus::done;
}

} // namespace

Command run_command() {
    return {
        {"run", "SCENARIO",
         "Simulates each mechanism of a YAML scenario on the same bidders and the same failures, "
         "and prints their welfare, revenue and utilization. SCENARIO is a file, or the name of a "
         "shipped one such as abilene. `bidwidth init` writes a scenario to start from.",
         with_json_option(scenario_options(Option::Takes::one_value)),
         "  bidwidth run abilene --out results\n"
         "  bidwidth run abilene -m greedy1-fill --set reserve=0.5\n"
         "  bidwidth run abilene --topology nsfnet\n"},
        "simulate each mechanism on the same bidders",
        run_scenario};
}

} // namespace bidwidth
