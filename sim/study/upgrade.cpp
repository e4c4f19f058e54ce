#include "sim/study/upgrade.hpp"

#include "sim/output/csv.hpp"
#include "sim/output/older_runs.hpp"
#include "sim/output/stored_run.hpp"

#include <utility>

namespace bidwidth {

SavedRun upgraded(SavedRun run, const StudyPlan& plan) {
    std::string& json = run.lines["summary.json"];
    const std::string stored =
        std::exchange(json, upgraded_run_json(json, plan.first_scenario().scenario));
    if (stored == json) return run;

    const StoredRun figures = read_stored_run(json);
    Columns appended = columns_of(RunSummary{});
    appended.erase(appended.begin(), std::ranges::find(appended, "refused", &Column::name) + 1);
    for (Column& column : appended) column.figure = if_known(figures[column.name]);
    std::string& line = run.lines["sweep.csv"];
    line.insert(line.size() - 1, ',' + csv_figures(appended));
    return run;
}

std::vector<RunId> runs_on_misread_input(const StudyPlan& plan, const Journal& journal) {
    std::vector<RunId> runs;
    if (!plan.differs_from_0_1()) return runs;
    for (const RunId run : IdRange<RunId>{plan.run_count()}) {
        if (journal.has(run) && is_run_of_0_1(journal.read(run).lines.at("summary.json")))
            runs.push_back(run);
    }
    return runs;
}

} // namespace bidwidth
