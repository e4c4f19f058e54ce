#include "sim/study/collect.hpp"

#include "sim/output/csv_log.hpp"
#include "sim/output/summary_json.hpp"

#include <fmt/format.h>

#include <utility>

namespace bidwidth {
namespace {

void add_run(Means& means, const SavedRun& run, const SavedRun* baseline) {
    if (!run.refusal.empty()) {
        means.refusal = run.refusal;
        return;
    }
    for (const auto& [name, figure] : run.figures) means.figures[name].add(figure);
    if (baseline != nullptr && baseline != &run && run.figures.contains("welfare") &&
        baseline->figures.contains("welfare")) {
        means.figures["difference"].add(run.figures.at("welfare") -
                                        baseline->figures.at("welfare"));
    }
    if (means.remarks.empty()) means.remarks = run.remarks;
    if (means.runs++ == 0 || run.truthful_in.empty()) means.truthful_in = run.truthful_in;
    const bool all_have_one = means["guarantee"].size() == means.runs;
    means.guarantee = all_have_one
                          ? std::max(means.guarantee, std::optional{run.figures.at("guarantee")})
                          : std::nullopt;
}

/// Without the seed, since a mean is over several.
Columns columns_of_means(const Means& means) {
    Columns columns = columns_of(means.label);
    std::erase_if(columns, [](const Column& column) -> bool { return column.name == "seed"; });
    columns.push_back({"runs", means.runs});
    constexpr std::array<std::array<std::string_view, 2>, 6> names{
        {{"welfare", "welfare_margin"},
         {"share_of_bound", "share_of_bound_margin"},
         {"difference", "difference_margin"},
         {"revenue", "revenue_margin"},
         {"accepted", "accepted_margin"},
         {"mean_utilization", "mean_utilization_margin"}}};
    for (const auto& [name, margin_name] : names) {
        const Sample sample = means[std::string{name}];
        columns.insert(columns.end(),
                       {{name, if_known(sample.mean())}, {margin_name, if_known(sample.margin())}});
    }
    columns.insert(columns.end(), {{"guarantee", if_known(means.guarantee)},
                                   {"truthful_in", means.truthful_in},
                                   {"refused", means.refusal},
                                   {"remarks", fmt::to_string(fmt::join(means.remarks, " | "))}});
    return columns;
}

using OpenFiles = std::map<std::string, StagedFile*>;

OpenFiles start_files(const StudyPlan& plan, ResultFolder& folder) {
    const RunLabel label = plan.label_at({0, 0, 0});
    OpenFiles files;
    const auto start = [&](const std::string& name, const std::string& header) -> void {
        files.emplace(name, &folder.create(name)).first->second->write(header);
    };
    for (const ResultTable table : result_tables(plan.keeps_details()))
        start(file_name_of(table), csv_header(table, label));
    start("sweep.csv", csv_names(columns_of(RunSummary{label})) + '\n');
    start("means.csv", csv_names(columns_of_means({label})) + '\n');
    start("summary.json", summary_json_start());
    return files;
}

} // namespace

std::vector<Means> collect(const StudyPlan& plan, Journal& journal, ResultFolder& folder) {
    const OpenFiles files = start_files(plan, folder);
    std::vector<Means> all_means;
    std::string separator;
    for (std::size_t point = 0; point < plan.point_count(); ++point) {
        std::vector<Means> means;
        for (Count repetition = 0; repetition < plan.repeat(); ++repetition) {
            if (!plan.is_in(journal.shard(), plan.id_of({point, repetition, 0}))) continue;
            std::vector<SavedRun> runs;
            for (std::size_t mechanism = 0; mechanism < plan.mechanisms().size(); ++mechanism) {
                SavedRun& run =
                    runs.emplace_back(journal.read(plan.id_of({point, repetition, mechanism})));
                files.at("summary.json")
                    ->write(std::exchange(separator, std::string{summary_json_separator}));
                for (const auto& [name, file] : files) file->write(run.lines[name]);
                if (means.size() == mechanism)
                    means.push_back({plan.label_at({point, 0, mechanism})});
            }
            for (std::size_t mechanism = 0; mechanism < runs.size(); ++mechanism)
                add_run(means[mechanism], runs[mechanism], &runs[plan.baseline()]);
        }
        for (Means& one : means) {
            files.at("means.csv")->write(csv_figures(columns_of_means(one)) + '\n');
            all_means.push_back(std::move(one));
        }
    }
    files.at("summary.json")->write(summary_json_end);
    folder.commit();
    return all_means;
}

} // namespace bidwidth
