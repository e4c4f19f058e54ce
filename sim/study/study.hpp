#pragma once

#include "sim/plugin/catalogue.hpp"
#include "sim/results/folder/result_folder.hpp"
#include "sim/results/journal.hpp"
#include "sim/results/results.hpp"
#include "sim/views/console.hpp"

namespace bidwidth {

/// Which of a run's records are wanted.
enum class Records : bool { none, all };

/// Runs each mechanism once, and shows the progress. The tables are kept in memory.
Results run_mechanisms(const LoadedScenario& loaded, const Catalogue& catalogue, Records records,
                       Console& console);

/// The same, but the tables go straight into the folder. It is committed after `more_work`, which
/// may add files of its own.
Results run_into(ResultFolder& folder, const LoadedScenario& loaded, const Catalogue& catalogue,
                 Console& console, const std::function<void()>& more_work = nullptr);

/// From the runs of the scenario's mechanisms, and the tables that they recorded, if any.
Results results_of(const LoadedScenario& loaded, SeedRuns runs, std::optional<RunTables> tables);

/// Stores the study in the folder, and returns the journal to add its runs to.
///
/// With `resumes`, it takes over the runs of the study that is there, and at least its repetitions.
/// Those of another release are set aside, to be done again. Throws InputError if the two differ in
/// more than added seeds and mechanisms.
std::shared_ptr<Journal> open_study(StudyPlan& plan, const StoredInputs& inputs,
                                    ResultFolder& folder, bool resumes, Console& console);

/// Does the runs that the journal lacks, in parallel, and saves each as it finishes. With a folder,
/// it then writes the result files.
Results finish_study(const StudyPlan& plan, StoredInputs inputs, const Catalogue& catalogue,
                     const std::shared_ptr<Journal>& journal, ResultFolder* folder,
                     Console& console);

/// Joins shards into the results that one process would have written. Throws InputError, naming
/// every shard that is missing, duplicated, unfinished, or from another sweep or release.
Results merge(const Paths& shards);
/// Saves those results, unless that would replace a shard.
void save_merged(const Results& results, const Paths& shards, const std::filesystem::path& out,
                 Overwrite overwrite);

struct SlurmJob {
    std::filesystem::path program;
    std::filesystem::path folder; ///< absolute; it holds the frozen study
    std::uint64_t shards = 1;
    std::vector<std::string> sbatch_options;
    std::vector<Plugin> plugins{};
};

/// The last index that the cluster's MaxArraySize allows.
Count largest_job_array();
/// The number of shards that the folder's scripts were written for.
std::optional<Count> stored_shard_count(const std::filesystem::path& folder);

/// Adds slurm/shard.sh and slurm/merge.sh. The caller commits.
void add_slurm_scripts(const SlurmJob& job, const Outline& study, ResultFolder& folder);

using LinePrinter = std::function<void(const std::string& line)>;
/// Submits the array and the merge that waits for it. `announce` reports each job as soon as it has
/// an id, and `pass_on` gets sbatch's other output.
void submit_to_slurm(const SlurmJob& job, const LinePrinter& announce, const LinePrinter& pass_on);

} // namespace bidwidth
