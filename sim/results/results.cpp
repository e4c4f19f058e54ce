#include "sim/results/results.hpp"

namespace bidwidth {
namespace {

/// `fill` calls its argument with each record.
template <class Record>
Table table_of(ResultTable name, const RunLabel& label,
               std::function<void(const std::function<void(const Record&)>&)> fill) {
    return {columns_of(name, label), [fill = std::move(fill)](const RowVisitor& visit) -> void {
                RowBuilder row;
                bool goes_on = true;
                fill([&](const Record& record) -> void {
                    row.keep_first(0);
                    add_cells(record, row);
                    goes_on = goes_on && visit(row.row());
                });
            }};
}

Table table_of(ResultTable name, const Outline& outline, std::vector<Means> rows) {
    const RunLabel label = rows.empty() ? outline.blank_label() : rows.front().label;
    const auto shared = std::make_shared<std::vector<Means>>(std::move(rows));
    return table_of<Means>(name, label,
                           [shared](const std::function<void(const Means&)>& use) -> void {
                               std::ranges::for_each(*shared, use);
                           });
}

/// If the seed is varied, each is a setting, which views and pools must tell from the others.
void name_the_seeds(Results& results) {
    for (Means& row : results.outline.varies("seed") ? results.means : std::span<Means>{})
        row.label.varied.emplace_back("seed", std::to_string(row.label.seed));
}

} // namespace

RunLabel Outline::blank_label() const {
    RunLabel label;
    for (const std::string& key : axes) {
        if (const std::string column = column_of_axis(key); !column.empty())
            label.varied.emplace_back(column, "");
    }
    return label;
}

std::vector<Means> Results::pooled() const {
    return outline.topologies > 1 ? pool_topologies(means) : std::vector<Means>{};
}

Results in_memory(Results results) {
    std::vector<SeedRuns> seeds;
    results.runs([&](const SeedRuns& runs) -> void { seeds.push_back(runs); });
    results.runs = runs_of(std::move(seeds));
    for (auto& [name, table] : results.tables) table = PackedRows::of(table).table(table.columns);
    if (results.journal)
        results.journal = std::make_shared<Journal>(Journal::InMemory{results.journal->text()});
    return results;
}

void derive_means(Results& results) {
    using enum ResultTable;
    const Outline& outline = results.outline;
    results.means = means_of(results.runs, outline);
    if (!outline.is_a_study()) return;
    results.tables.try_emplace(
        sweep,
        table_of<RunResult>(
            sweep, outline.blank_label(),
            [runs = results.runs](const std::function<void(const RunResult&)>& use) -> void {
                runs([&](const SeedRuns& seed) -> void { std::ranges::for_each(seed, use); });
            }));
    results.tables.try_emplace(means, table_of(means, outline, results.means));
    name_the_seeds(results);
    if (outline.topologies > 1)
        results.tables.try_emplace(pooled, table_of(pooled, outline, results.pooled()));
    if (outline.shard.count > 1)
        add_note(results.warnings, "only_a_shard",
                 "This is only shard {} of {}; `bidwidth merge` makes the whole study.",
                 outline.shard.number, outline.shard.count);
}

void rank_by(Metric metric, Results& results) {
    results.outline.metric = metric;
    results.means = means_of(results.runs, results.outline);
    name_the_seeds(results);
}

void take_from_journal(Results& results, std::shared_ptr<const Journal> journal) {
    results.outline = journal->outline();
    results.runs = std::bind_front(&Journal::for_each_seed, journal);
    results.tables.clear();
    for (const ResultTable table : results.outline.tables) {
        const Columns columns = columns_of(table, results.outline.blank_label());
        results.tables[table] = {columns,
                                 std::bind_front(&Journal::for_each_row, journal, table, columns)};
    }
    results.journal = std::move(journal);
    derive_means(results);
    if (!results.is_unfinished()) return;
    Count shown = 0;
    for (const Means& row : results.means) shown += row.runs;
    add_note(results.warnings, "unfinished",
             "The sweep is unfinished, so this shows only {} of the study's {} runs; `--resume` "
             "runs the rest.",
             shown, results.outline.draws() * results.outline.mechanisms.size());
}

} // namespace bidwidth
