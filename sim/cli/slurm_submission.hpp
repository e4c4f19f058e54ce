#pragma once

#include "sim/cli/study_folder.hpp"

namespace bidwidth {

/// `--slurm`: stores the study, and submits its shards and their merge.
void hand_to_slurm(const StudyPlan& plan, bool resumes, ResultFolder& folder,
                   const Options& options, Console& console);

} // namespace bidwidth
