#pragma once

#include "sim/cli/scenario_options.hpp"
#include "sim/study/frozen_study.hpp"
#include "sim/study/stored_study.hpp"

namespace bidwidth {

/// Whether --resume finds a study in the folder. If so, raises the plan's repetitions to the stored
/// number. Throws InputError if the stored study differs from the plan.
bool check_resumable(StudyPlan& plan, const ResultFolder& folder, const Options& options);

/// Stores the study, with an empty journal unless it resumes the folder's journal.
void store_study(const StudyPlan& plan, Shard shard, bool resumes, ResultFolder& folder);
/// Adds scenario.yaml and its inputs to the folder. The caller commits.
void add_scenario(const StudyPlan& plan, bool resumes, ResultFolder& folder);

/// Prints the means, or summary.json. With a folder, it writes the files and the report first.
void finish_study(const StudyPlan& plan, const Journal& journal, ResultFolder* folder,
                  const Options& options, Console& console);

} // namespace bidwidth
