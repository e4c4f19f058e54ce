#include "sim/study/runner.hpp"

#include "algorithms/core/cancellation.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/scenario/input_fingerprint.hpp"
#include "sim/results/csv_log.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/results/summary_json.hpp"
#include "sim/study/in_parallel.hpp"

namespace bidwidth {
namespace {

SavedRun do_run(const StudyPlan& plan, RunId id, const Catalogue& catalogue,
                const Scenario& scenario, const Hindsight& hindsight,
                const std::string& fingerprint) {
    const RunLabel label = plan.label_at(plan.place_of(id));
    SavedRun saved{id};
    CsvLog log{plan.keeps_details(), scenario.dating(),
               [&](ResultTable table, std::string_view text) -> void {
                   saved.lines[file_name_of(table)] += text;
               }};
    log.begin_run(label);
    RunSummary summary{label};
    try {
        summary = simulate(
            scenario, catalogue.mechanism_for(scenario.mechanisms[plan.place_of(id).mechanism]),
            log, hindsight);
        summary.label = label;
    } catch (const Refusal& refusal) {
        saved.lines.clear();
        summary.refusal = refusal.what();
    }
    summary.input_fingerprint = fingerprint;
    saved.lines["sweep.csv"] = csv_figures(columns_of(summary)) + '\n';
    saved.lines["summary.json"] = run_json(summary);
    return saved;
}

/// Groups the runs by point and seed. The runs of a group share their bidders and their bound.
std::vector<std::span<const RunId>> by_scenario(const StudyPlan& plan,
                                                std::span<const RunId> runs) {
    std::vector<std::span<const RunId>> groups;
    const auto scenario_of = [&](RunId run) -> std::size_t {
        return index_of(run) / plan.mechanisms().size();
    };
    while (!runs.empty()) {
        const auto end = std::ranges::upper_bound(runs, scenario_of(runs.front()), {}, scenario_of);
        groups.emplace_back(runs.begin(), end);
        runs = {end, runs.end()};
    }
    return groups;
}

} // namespace

std::vector<RunId> runs_left(const StudyPlan& plan, const Journal& journal) {
    std::vector<RunId> runs;
    for (const RunId run : IdRange<RunId>{plan.run_count()}) {
        if (plan.is_in(journal.shard(), run) && !journal.has(run)) runs.push_back(run);
    }
    return runs;
}

void run_study(const StudyPlan& plan, const std::vector<RunId>& runs, const Catalogue& catalogue,
               Journal& journal, Progress& progress) {
    progress.begin(counted(runs.size(), "run"));
    std::mutex reporting;
    Count done = 0;
    const std::vector<std::span<const RunId>> groups = by_scenario(plan, runs);
    in_parallel(groups.size(), [&](std::size_t next) -> void {
        const std::span<const RunId> group = groups[next];
        const LoadedScenario loaded = plan.scenario_at(plan.place_of(group.front()));
        const Hindsight hindsight = hindsight_of(loaded.scenario);
        const std::string fingerprint = input_fingerprint(loaded);
        in_parallel(group.size(), [&](std::size_t member) -> void {
            const SavedRun saved =
                do_run(plan, group[member], catalogue, loaded.scenario, hindsight, fingerprint);
            throw_if_cancelled();
            journal.append(saved);
            const std::scoped_lock lock{reporting};
            progress.report(static_cast<double>(++done) / static_cast<double>(runs.size()));
        });
    });
}

} // namespace bidwidth
