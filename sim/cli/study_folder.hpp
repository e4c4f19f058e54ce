#pragma once

#include "sim/cli/scenario_options.hpp"
#include "sim/study/frozen_study.hpp"
#include "sim/study/stored_study.hpp"

namespace bidwidth {

/// With --resume in a folder that holds a study: refuses another study, and raises the plan's
/// repetitions to the stored number. Returns whether there is a study.
bool check_resumable(StudyPlan& plan, const ResultFolder& folder, const Options& options);

/// Stores the study, with an empty journal unless the folder keeps its own.
void store_study(const StudyPlan& plan, Shard shard, bool resumes, ResultFolder& folder);
/// Adds scenario.yaml and its inputs to the folder. The caller commits.
void add_scenario(const StudyPlan& plan, bool resumes, ResultFolder& folder);

/// Prints the means, or summary.json. With a folder, it writes the files and the report first.
void finish_study(const StudyPlan& plan, const Journal& journal, ResultFolder* folder,
                  const Options& options, Console& console);

} // namespace bidwidth
