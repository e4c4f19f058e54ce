#include "sim/study/collect.hpp"

#include "sim/results/csv_log.hpp"
#include "sim/results/means.hpp"
#include "sim/results/summary_json.hpp"
#include "sim/study/older_results.hpp"

#include <utility>

namespace bidwidth {
namespace {

using OpenFiles = std::map<std::string, OutputFile*>;

OpenFiles start_files(const StudyPlan& plan, ResultFiles& folder) {
    const RunLabel label = plan.label_at({0, 0, 0});
    OpenFiles files;
    const auto start = [&](const std::string& name, const std::string& header) -> void {
        files.emplace(name, &folder.create(name)).first->second->write(header);
    };
    for (const ResultTable table : result_tables(plan.keeps_details(), plan.extra_tables()))
        start(file_name_of(table), csv_header(table, label));
    start("sweep.csv", csv_names(columns_of(RunSummary{label})) + '\n');
    start("means.csv", csv_names(columns_of(Means{label})) + '\n');
    if (plan.has_several_topologies())
        start("pooled.csv", csv_names(columns_of(empty_pool(label))) + '\n');
    start("summary.json", "");
    return files;
}

struct SeedRuns {
    std::vector<SavedRun> saved;
    std::vector<RunFigures> runs;
};

/// The runs of one setting and seed. Each was saved as soon as it ended, so the optimum that
/// another has proved is filled in here.
SeedRuns read_seed(const StudyPlan& plan, const Journal& journal, std::size_t point,
                   Count repetition) {
    std::vector<SavedRun> saved;
    std::vector<RunFigures> runs;
    for (std::size_t mechanism = 0; mechanism < plan.mechanisms().size(); ++mechanism) {
        saved.push_back(upgraded(journal.read(plan.id_of({point, repetition, mechanism})), plan));
        runs.push_back(read_run_json(saved.back().lines.at("summary.json")));
        runs.back().label = plan.label_at({point, 0, mechanism}); // as the user spelt it
    }
    static_assert(std::ranges::prev(metric_table.end(), 4)->name == "optimum",
                  "it is filled in as the last cell of sweep.csv");
    share_the_optimum(runs);
    for (std::size_t run = 0; run < runs.size(); ++run) {
        const std::optional<Money> optimum = runs[run]["optimum"];
        if (!optimum) continue;
        std::string& json = saved[run].lines["summary.json"];
        json = with_optimum(json, *optimum);
        std::string& row = saved[run].lines["sweep.csv"];
        row = row.substr(0, row.rfind(',') + 1) + csv_figures({{"optimum", *optimum}}) + '\n';
    }
    return {std::move(saved), std::move(runs)};
}

} // namespace

void claim_study_files(const StudyPlan& plan, const ResultFiles& folder) {
    for (const ResultTable table : result_tables(plan.keeps_details(), plan.extra_tables()))
        folder.claim(file_name_of(table));
    for (const char* const name : {"sweep.csv", "means.csv", "summary.json", "report.html"})
        folder.claim(name);
    if (plan.has_several_topologies()) folder.claim("pooled.csv");
}

void show_varied_seeds(const StudyPlan& plan, std::vector<Means>& rows) {
    if (!plan.varies("seed")) return;
    for (Means& row : rows) row.label.varied.emplace_back("seed", std::to_string(row.label.seed));
}

std::vector<Means> collect(const StudyPlan& plan, const Journal& journal, ResultFiles* folder,
                           std::string* summary_json) {
    const OpenFiles files = folder != nullptr ? start_files(plan, *folder) : OpenFiles{};
    const auto write = [&](const std::string& name, std::string_view text) -> void {
        if (const auto file = files.find(name); file != files.end()) file->second->write(text);
        if (summary_json != nullptr && name == "summary.json") *summary_json += text;
    };
    write("summary.json", summary_json_start());
    std::vector<Means> all_means;
    std::string_view separator;
    for (std::size_t point = 0; point < plan.point_count(); ++point) {
        SettingMeans means{plan.baseline_name()};
        for (Count repetition = 0; repetition < plan.repeat(); ++repetition) {
            if (!plan.is_in(journal.shard(), plan.id_of({point, repetition, 0}))) continue;
            const auto [saved, runs] = read_seed(plan, journal, point, repetition);
            for (const SavedRun& run : saved) {
                write("summary.json", std::exchange(separator, summary_json_separator));
                for (const auto& [name, lines] : run.lines) write(name, lines);
            }
            means.add(runs);
        }
        std::ranges::move(means.take(), std::back_inserter(all_means));
    }
    mark_changed_plugins(all_means);
    for (const Means& means : all_means) write("means.csv", csv_figures(columns_of(means)) + '\n');
    show_varied_seeds(plan, all_means);
    if (files.contains("pooled.csv")) {
        for (const Means& pool : pool_topologies(all_means))
            write("pooled.csv", csv_figures(columns_of(pool)) + '\n');
    }
    write("summary.json", summary_json_end(plan.notes()));
    if (folder != nullptr) folder->commit();
    return all_means;
}

} // namespace bidwidth
