#include "sim/cli/scenario_options.hpp"
#include "sim/study/study.hpp"

namespace bidwidth {
namespace {

ExitStatus run_scenario(const Options& options, Console& console) {
    const Catalogue catalogue = catalogue_of(options);
    const LoadedScenario loaded = load_runnable_scenario(order_of(options));
    const std::unique_ptr<ResultFolder> folder =
        open_out_folder(options, loaded.reading.files->paths());
    console.note(loaded.reading.all_notes(folder != nullptr));

    with_threads(options, [&]() -> void {
        present_results(folder ? run_into(*folder, loaded, catalogue, console)
                               : run_mechanisms(loaded, catalogue, Records::none, console),
                        options, console);
    });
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
