#include "sim/cli/scenario_options.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/input/scalars.hpp"
#include "sim/input/scenario_reader.hpp"
#include "sim/output/csv_log.hpp"
#include "sim/output/run_table.hpp"
#include "sim/output/summary_json.hpp"
#include "sim/output/yaml_text.hpp"

#include <ostream>

namespace bidwidth {
namespace {

std::vector<RunSummary> simulate_all(const Scenario& scenario, CsvLog* csv) {
    RunLog no_log;
    std::vector<RunSummary> runs;
    for (const std::string& name : scenario.mechanisms) {
        const Mechanism& mechanism = mechanism_named(name);
        if (csv != nullptr) csv->begin_run(label_of(scenario, mechanism));
        runs.push_back(simulate(scenario, mechanism, csv != nullptr ? *csv : no_log));
    }
    return runs;
}

std::vector<RunSummary> simulate_into(ResultFolder& folder, const LoadedScenario& loaded) {
    CsvLog csv{folder};
    folder.create("scenario.yaml").write(yaml_text(loaded.resolved));
    for (const Attachment& attachment : loaded.reading.attachments) {
        folder.create(attachment.name).write(attachment.text);
    }
    std::vector<RunSummary> runs = simulate_all(loaded.scenario, &csv);
    folder.create("summary.json").write(summary_json(runs));
    folder.commit();
    return runs;
}

ExitStatus run(const Options& options, const Console& console) {
    const LoadedScenario loaded =
        load_scenario(options.operand(), overrides_of(options), mechanism_names());
    std::optional<ResultFolder> folder;
    const std::optional<Field> out = options.find("out");
    if (out) {
        folder.emplace(read_path(*out), options.has("force") ? Overwrite::allow : Overwrite::refuse,
                       loaded.reading.files);
    }
    print_notes(loaded.reading.notes, options, console);

    std::vector<RunSummary> runs;
    with_threads(options, [&]() -> void {
        runs = folder ? simulate_into(*folder, loaded) : simulate_all(loaded.scenario, nullptr);
    });
    *console.results << run_table(loaded.scenario, runs) << std::flush;
    if (out) print_notes({"the results are in " + out->value.text()}, options, console);
    return ExitStatus::done;
}

} // namespace

Command run_command() {
    return {{"run", "SCENARIO",
             "Simulates each mechanism of a YAML scenario on the same bidders and the same "
             "failures, and prints their welfare, revenue and utilization. docs/scenarios.md "
             "lists the keys of a scenario.",
             scenario_options(),
             "  bidwidth run scenarios/abilene.yaml --out results\n"
             "  bidwidth run scenarios/abilene.yaml -m greedy1-fill --set reserve=0.5\n"
             "  bidwidth run scenarios/abilene.yaml --topology topologies/nsfnet.yaml\n"},
            "simulate each mechanism on the same bidders",
            run};
}

} // namespace bidwidth
