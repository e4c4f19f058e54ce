#include "sim/views/report/report_rows.hpp"

#include "sim/study/collect.hpp"
#include "sim/study/older_results.hpp"
#include "sim/study/runner.hpp"
#include "sim/study/stored_study.hpp"

#include <fmt/format.h>

#include <utility>

namespace bidwidth {
namespace {

constexpr std::size_t most_report_rows = 12'000;

/// Averages runs into rows. The runs must be ordered by setting and then by seed.
class RowGatherer {
public:
    explicit RowGatherer(const StudyPlan& plan) : plan_{&plan}, setting_{plan.baseline_name()} {}

    void add(RunFigures run) {
        if (!seed_.empty()) {
            const RunLabel& last = seed_.back().label;
            if (last.topology != run.label.topology || last.varied != run.label.varied ||
                (plan_->varies("seed") && last.seed != run.label.seed)) {
                close_setting();
            } else if (last.seed != run.label.seed) {
                close_seed();
            }
        }
        is_cut_ = rows_.size() >= most_report_rows;
        if (!is_cut_) seed_.push_back(std::move(run));
    }

    void finish(ReportRows& report) {
        close_setting();
        if (is_cut_)
            report.warnings.push_back(fmt::format(
                "The report covers only the first {} rows of means.csv.", rows_.size()));
        mark_changed_plugins(rows_);
        if (std::ranges::any_of(
                rows_, [](const Means& row) -> bool { return row.has_remark(changed_plugin); }))
            report.warnings.emplace_back(
                "A plug-in changed during the study, so its figures may mix two versions.");
        show_varied_seeds(*plan_, rows_);
        report.means = std::move(rows_);
    }

private:
    void close_seed() {
        share_the_optimum(seed_);
        setting_.add(std::exchange(seed_, {}));
    }
    void close_setting() {
        close_seed();
        for (Means& row : setting_.take()) rows_.push_back(std::move(row));
    }

    const StudyPlan* plan_;
    SettingMeans setting_;
    std::vector<RunFigures> seed_;
    std::vector<Means> rows_;
    bool is_cut_ = false;
};

/// Only the seeds that all mechanisms have finished, so that they still face the same bidders.
Count gather_unfinished(const std::filesystem::path& folder, const StudyPlan& plan,
                        RowGatherer& gatherer) {
    Journal journal;
    Paths parts = slurm_shards_in(folder);
    if (has_a_journal(folder)) parts.push_back(folder);
    for (const std::filesystem::path& part : parts) take_over_runs(plan, Journal{part}, journal);
    Count shown = 0;
    for (std::size_t point = 0; point < plan.point_count(); ++point) {
        for (Count repetition = 0; repetition < plan.repeat(); ++repetition) {
            std::vector<RunId> runs;
            runs.reserve(plan.mechanisms().size());
            for (std::size_t mechanism = 0; mechanism < plan.mechanisms().size(); ++mechanism)
                runs.push_back(plan.id_of({point, repetition, mechanism}));
            if (!std::ranges::all_of(runs, [&](RunId run) -> bool { return journal.has(run); }))
                continue;
            for (const RunId run : runs)
                gatherer.add(
                    read_run_json(upgraded(journal.read(run), plan).lines.at("summary.json")));
            shown += runs.size();
        }
    }
    return shown;
}

} // namespace

ReportRows read_report_rows(const std::filesystem::path& folder, const StudyPlan& plan) {
    ReportRows report;
    bool is_finished = is_present(folder / "summary.json");
    if (has_a_journal(folder)) {
        const Journal journal{folder};
        is_finished = is_finished && runs_left(plan, journal).empty();
        if (journal.shard().count > 1) report.warnings.push_back(only_a_shard(journal.shard()));
    }
    RowGatherer gatherer{plan};
    if (is_finished) {
        report.notes =
            read_summary_json(folder / "summary.json", [&](const std::string& run) -> void {
                gatherer.add(read_run_json(upgraded_run_json(run, plan.first_scenario().scenario)));
            });
    } else {
        report.warnings.push_back(fmt::format("The sweep is unfinished: this shows {} of the "
                                              "study's {} runs. `--resume` runs the rest.",
                                              gather_unfinished(folder, plan, gatherer),
                                              plan.run_count()));
        report.notes = plan.notes();
    }
    gatherer.finish(report);
    return report;
}

} // namespace bidwidth
