#pragma once

#include "sim/output/folder/result_folder.hpp"
#include "sim/plugin/catalogue.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

struct SlurmJob {
    std::filesystem::path program;
    std::filesystem::path folder; ///< absolute; it holds the frozen study
    std::uint64_t shards = 1;
    std::vector<std::string> sbatch_options;
    std::vector<Plugin> plugins{};
};

/// The last index that the cluster's MaxArraySize allows.
Count largest_job_array();
/// What the folder's scripts were written for.
std::optional<Count> stored_shard_count(const std::filesystem::path& folder);

/// slurm/shard.sh and slurm/merge.sh, not yet committed.
void add_slurm_scripts(const SlurmJob& job, const StudyExtent& extent, ResultFolder& folder);

using LinePrinter = std::function<void(const std::string& line)>;
/// Submits the array and the merge that waits for it. It tells of each job as soon as it has an id,
/// and passes on whatever else sbatch says.
void submit_to_slurm(const SlurmJob& job, const LinePrinter& announce, const LinePrinter& pass_on);

} // namespace bidwidth
