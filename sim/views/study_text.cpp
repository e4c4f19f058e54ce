#include "sim/views/study_text.hpp"

#include "sim/results/means.hpp"
#include "sim/views/remark_list.hpp"
#include "sim/study/stored_study.hpp"

namespace bidwidth {

std::string study_text(const StudyPlan& plan, const std::vector<Means>& rows, Shard shard,
                       bool has_files, Verbosity verbosity) {
    constexpr std::size_t most_rows_after_the_pool = 24;
    const std::vector<Means> pooled =
        plan.has_several_topologies() ? pool_topologies(rows) : std::vector<Means>{};
    const bool shows_each_row = pooled.empty() || rows.size() <= most_rows_after_the_pool ||
                                verbosity == Verbosity::all_notes;
    std::vector<Means> shown = pooled;
    if (shows_each_row) shown.insert(shown.end(), rows.begin(), rows.end());
    const RemarkList remarks{shown, true};
    std::vector<Overview> tables;
    const auto add_table = [&](const std::vector<Means>& its_rows) -> void {
        tables.push_back(overview_of(its_rows, plan.first_scenario().scenario.facts(),
                                     plan.baseline_name(), &remarks));
    };
    if (!pooled.empty()) add_table(pooled);
    if (shows_each_row) add_table(rows);
    Overview& last = tables.back();
    if (!shows_each_row)
        last.notes.push_back({"", "--verbose and means.csv have the rows of each topology."});
    if (shard.count > 1) last.notes.push_back({"", only_a_shard(shard)});
    return (pooled.empty() ? "" : "All topologies together\n\n") +
           study_overview_text(std::move(tables),
                               shows_each_row ? service_table_of(rows) : ServiceTable{}, has_files,
                               verbosity);
}

} // namespace bidwidth
