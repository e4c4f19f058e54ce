#pragma once

#include "sim/plugin/catalogue.hpp"
#include "sim/results/folder/result_folder.hpp"
#include "sim/results/journal.hpp"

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
/// The number of shards that the folder's scripts were written for.
std::optional<Count> stored_shard_count(const std::filesystem::path& folder);

/// Adds slurm/shard.sh and slurm/merge.sh. The caller commits.
void add_slurm_scripts(const SlurmJob& job, const Outline& study, ResultFolder& folder);

using LinePrinter = std::function<void(const std::string& line)>;
/// Submits the array and the merge that waits for it. `announce` reports each job as soon as it has
/// an id, and `pass_on` gets sbatch's other output.
void submit_to_slurm(const SlurmJob& job, const LinePrinter& announce, const LinePrinter& pass_on);

} // namespace bidwidth
