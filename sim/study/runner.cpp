#include "sim/study/runner.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/output/csv_log.hpp"
#include "sim/output/summary_json.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>

namespace bidwidth {
namespace {

SavedRun do_run(const StudyPlan& plan, RunId id) {
    const RunPlace place = plan.place_of(id);
    const RunLabel label = plan.label_at(place);
    const LoadedScenario loaded = plan.scenario_at(place);
    SavedRun saved{id};
    CsvLog log{plan.keeps_details(), [&](ResultTable table, std::string_view text) -> void {
                   saved.lines[file_name_of(table)] += text;
               }};
    log.begin_run(label);
    RunSummary summary{label};
    try {
        summary = simulate(loaded.scenario, mechanism_named(label.mechanism), log);
        summary.label = label;
    } catch (const Refusal& refusal) {
        saved.lines.clear();
        summary.refusal = refusal.what();
    }
    saved.lines["sweep.csv"] = csv_figures(columns_of(summary)) + '\n';
    saved.lines["summary.json"] = run_json(summary);
    return saved;
}

} // namespace

std::vector<RunId> runs_left(const StudyPlan& plan, const Journal& journal) {
    std::vector<RunId> runs;
    for (const RunId run : IdRange<RunId>{plan.run_count()}) {
        if (plan.is_in(journal.shard(), run) && !journal.has(run)) runs.push_back(run);
    }
    return runs;
}

void run_study(const StudyPlan& plan, const std::vector<RunId>& runs, Journal& journal,
               const std::function<void(Count)>& report) {
    std::atomic<std::size_t> next = 0;
    std::mutex reporting;
    Count done = 0;
    // Each task takes the next run, so runs finish nearly in order and the estimate of time is
    // fair.
    tbb::parallel_for(
        std::size_t{0}, runs.size(),
        [&](std::size_t /*task*/) -> void {
            // Isolated, or a thread that waits for payments would start another run inside this
            // one's time.
            tbb::this_task_arena::isolate([&]() -> void {
                const SavedRun saved = do_run(plan, runs[next++]);
                if (tbb::is_current_task_group_canceling())
                    return; // its payments may have been cut short
                journal.append(saved);
                const std::scoped_lock lock{reporting};
                report(++done);
            });
        },
        tbb::simple_partitioner{});
}

} // namespace bidwidth
