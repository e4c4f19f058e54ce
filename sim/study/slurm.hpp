#pragma once

#include "sim/output/result_folder.hpp"

#include <cstdint>

namespace bidwidth {

struct SlurmJob {
    std::filesystem::path program;
    std::filesystem::path folder; ///< absolute; it holds the frozen study
    std::uint64_t shards = 1;
    std::vector<std::string> sbatch_options;
};

/// Writes slurm/shard.sh and slurm/merge.sh.
void write_slurm_scripts(const SlurmJob& job, ResultFolder& folder);
/// Submits the array and the merge that waits for it. Returns what to tell the user.
std::string submit_to_slurm(const SlurmJob& job);

} // namespace bidwidth
