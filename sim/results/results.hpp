#pragma once

#include "sim/results/folder/result_folder.hpp"
#include "sim/results/journal.hpp"
#include "sim/results/means.hpp"
#include "sim/scenario/plan.hpp"

namespace bidwidth {

/// All that a run, a study or a shard produced. The terminal, the report, LaTeX and Python are
/// views of it.
struct Results {
    Outline outline;
    StoredInputs inputs{};
    /// That of the first setting. Null if the stored input can no longer be read.
    std::shared_ptr<const Scenario> scenario{};
    RunSource runs{};
    std::vector<Means> means{};
    std::map<ResultTable, Table> tables{};
    /// What a study is resumed and merged from. Null for a single run.
    std::shared_ptr<const Journal> journal{};
    /// What a reader must know first, such as that a study is unfinished.
    Notes warnings{};
    bool was_migrated = false;

    /// It has no columns if the results lack it.
    Table table(ResultTable name) const {
        return tables.contains(name) ? tables.at(name) : Table{};
    }
    bool is_unfinished() const { return journal && !journal->runs_left().empty(); }
    /// Empty unless there are several topologies.
    std::vector<Means> pooled() const;
};

/// Works out the means of `runs`, and a study's tables of runs and of means unless it has them.
void derive_means(Results& results);
/// Works out the means again, with their gains in another metric.
void rank_by(Metric metric, Results& results);
/// Takes the outline, the runs and their tables from a journal, which must not change any more.
void take_from_journal(Results& results, std::shared_ptr<const Journal> journal);

/// Opens a folder of any release, and never changes it. The tables stay in their files. Throws
/// InputError.
Results load(const std::filesystem::path& folder);
/// Writes all but the report, and commits the folder. Links' states are expanded only here.
void save(const Results& results, ResultFolder& folder);

/// The same results, which no longer need their folder. Links' states are kept as changes.
Results in_memory(Results results);

// The parts of `load` and `save`.

/// Throws InputError unless the folder can take all the files of finished results.
void claim_files(const Outline& outline, const ResultFolder& folder);
void add_inputs(const StoredInputs& inputs, ResultFolder& folder);
/// Starts a table's file, and returns what writes a row of it.
RowVisitor start_csv(ResultTable table, const Columns& columns, ResultFolder& folder);
/// Adds the tables and summary.json, and commits the folder.
void finish_folder(const Results& results, ResultFolder& folder);
using TextSink = std::function<void(std::string_view)>;
void write_summary(const Results& results, const TextSink& sink);

/// The folder's CSV files that have our header.
std::map<ResultTable, Table> tables_in(const std::filesystem::path& folder, const Outline& outline);
/// The files that have changed or gone since they were written.
Notes edits_in(const std::filesystem::path& folder, const Results& results);
/// The folder if it has a journal, and then each of its Slurm shards that has one.
Paths folders_with_a_journal(const std::filesystem::path& folder);
/// Sets `scenario` from the inputs, or else adds a warning.
void read_the_scenario(Results& results);

} // namespace bidwidth
