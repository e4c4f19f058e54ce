#pragma once

#include "sim/results/folder/staged_file.hpp"
#include "sim/study/frozen_study.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// Throws InputError, naming every shard that is missing, duplicated, unfinished or from another
/// sweep. `plan` is that of the first folder.
void check_shards(const StudyPlan& plan, const Paths& folders);

void write_merged_journal(const StudyPlan& plan, const Paths& folders, StagedFile& merged);

} // namespace bidwidth
