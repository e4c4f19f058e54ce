#pragma once

#include "sim/cli/scenario_options.hpp"
#include "sim/output/csv_log.hpp"
#include "sim/output/winner_list.hpp"

namespace bidwidth {

/// Runs each mechanism once, and shows the progress. `csv` may be null.
std::vector<RunSummary> simulate_all(const LoadedScenario& loaded, CsvLog* csv, WinnerList& winners,
                                     const Options& options, Console& console);

/// The same, with the result files. They are committed after `more_work`, which may add its own.
std::vector<RunSummary> simulate_into(ResultFolder& folder, const LoadedScenario& loaded,
                                      WinnerList& winners, const Options& options, Console& console,
                                      const std::function<void()>& more_work = nullptr);

} // namespace bidwidth
