#include "sim/cli/scenario_options.hpp"
#include "sim/views/run_table.hpp"
#include "sim/study/single_run.hpp"

namespace bidwidth {
namespace {

ExitStatus run_scenario(const Options& options, Console& console) {
    const Catalogue catalogue = catalogue_of(options);
    const LoadedScenario loaded = load_runnable_scenario(order_of(options));
    const std::unique_ptr<ResultFolder> folder =
        open_out_folder(options, paths_of(*loaded.reading.files));
    console.note(loaded.reading.all_notes(folder != nullptr));

    WinnerList winners{loaded.scenario, has_few_bidders(loaded.scenario)};
    std::vector<RunSummary> runs;
    with_threads(options, [&]() -> void {
        runs = folder ? simulate_into(*folder, loaded, catalogue, winners, console)
                      : simulate_all(loaded, catalogue, nullptr, winners, console);
    });
    present_results(options.has("json")
                        ? summary_json_of(loaded, runs, folder != nullptr)
                        : run_table(loaded.scenario, runs, verbosity_of(options)) + winners.text(),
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
         with_table_options(scenario_options(Option::Takes::one_value)),
         "  bidwidth run abilene --out results\n"
         "  bidwidth run abilene -m greedy1-fill --set reserve=0.5\n"
         "  bidwidth run abilene --topology nsfnet\n"},
        "simulate each mechanism on the same bidders",
        run_scenario};
}

} // namespace bidwidth
