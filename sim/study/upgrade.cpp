#include "sim/study/upgrade.hpp"

#include "sim/output/csv.hpp"
#include "sim/output/older_runs.hpp"
#include "sim/output/stored_run.hpp"

#include <utility>

namespace bidwidth {
namespace {

/// Ends each record of a CSV text with so many empty cells.
std::string padded(std::string_view records, std::size_t cells) {
    std::string text;
    bool is_quoted = false;
    for (const char letter : records) {
        if (letter == '"') is_quoted = !is_quoted;
        if (letter == '\n' && !is_quoted) text.append(cells, ',');
        text += letter;
    }
    return text;
}

/// Those that came after the last of version 0.1.0.
Columns columns_after(std::string_view last, Columns columns) {
    columns.erase(columns.begin(), std::ranges::find(columns, last, &Column::name) + 1);
    return columns;
}

} // namespace

SavedRun upgraded(SavedRun run, const StudyPlan& plan) {
    std::string& json = run.lines["summary.json"];
    const std::string stored =
        std::exchange(json, upgraded_run_json(json, plan.first_scenario().scenario));
    if (stored == json || !is_run_of_0_1(stored)) return run;

    const StoredRun figures = read_stored_run(json);
    const auto pad = [&](const std::string& file, const Columns& added) -> void {
        if (run.lines.contains(file)) run.lines[file] = padded(run.lines[file], added.size());
    };
    pad("bids.csv", columns_after("release", columns_of(BidRecord{})));
    pad("rounds.csv", columns_after("lost_payment", columns_of(RoundRecord{})));
    pad("disruptions.csv", columns_after("lost_payment", columns_of(DisruptionRecord{})));
    Columns appended = columns_after("refused", columns_of(RunSummary{}));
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
