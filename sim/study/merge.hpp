#pragma once

#include "sim/study/frozen_study.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// Throws InputError, naming every shard that is missing, doubled, foreign or unfinished.
/// `plan` is that of the first folder.
void check_shards(const StudyPlan& plan, const std::vector<std::filesystem::path>& folders);

void copy_runs(const StudyPlan& plan, const std::vector<std::filesystem::path>& folders,
               Journal& merged);

} // namespace bidwidth
