#pragma once

#include "sim/cli/scenario_options.hpp"
#include "sim/study/frozen_study.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// Replaces what the folder holds by the frozen study and an empty journal.
void start_study(const StudyPlan& plan, Shard shard, ResultFolder& folder);

/// Writes the result files and the report, and prints the means.
void finish_study(const StudyPlan& plan, Journal& journal, ResultFolder& folder,
                  const Options& options, const Console& console);

} // namespace bidwidth
