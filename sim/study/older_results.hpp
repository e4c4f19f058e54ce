#pragma once

#include "sim/study/journal.hpp"

namespace bidwidth {

// Reads the results of earlier versions. They are converted in memory, and never rewritten.

/// A run's entry in summary.json, as this version would have written it. What an older version did
/// not compute is worked out where the stored figures decide it, and is otherwise empty and listed
/// under "unknown". A run whose mechanism now gives other results gets the remark `superseded`.
/// Throws std::invalid_argument for text that is not a run.
std::string upgraded_run_json(const std::string& json, const Scenario& scenario);

/// Whether the folder's runs are of a version that ignored the dates and bookings in a table of
/// bidders. Its copies of such tables have to be read as they were then.
bool is_from_before_request_logs(const std::filesystem::path& folder);

/// A run of any version, with the columns of this one.
SavedRun upgraded(SavedRun run, const StudyPlan& plan);

} // namespace bidwidth
