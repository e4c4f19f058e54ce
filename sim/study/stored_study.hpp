#pragma once

#include "sim/results/folder/own_files.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// The folders in slurm/ that have a journal.
Paths slurm_shards_in(const std::filesystem::path& folder);
bool has_a_journal(const std::filesystem::path& folder);

/// The plan that a folder's scenario.yaml holds, checked, and extended as its journals say.
StudyPlan read_stored_plan(const std::filesystem::path& folder);

/// The warning that results cover only this shard.
std::string only_a_shard(Shard shard);

/// Appends to `journal` the runs of its shard that only `from` has.
void take_over_runs(const StudyPlan& plan, const Journal& from, Journal& journal);

} // namespace bidwidth
