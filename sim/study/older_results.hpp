#pragma once

#include "sim/study/journal.hpp"

namespace bidwidth {

// All that the program knows of earlier versions. Stored files are never rewritten for it.

/// A run's entry in summary.json, as this version would have written it. What an older version did
/// not compute is worked out where the stored figures decide it, and is otherwise empty and listed
/// under "unknown". Throws std::invalid_argument for text that is no run.
std::string upgraded_run_json(const std::string& json, const Scenario& scenario);

/// A run of any version, with the columns of this one.
SavedRun upgraded(SavedRun run, const StudyPlan& plan);

} // namespace bidwidth
