#pragma once

#include "sim/cli/scenario_options.hpp"
#include "sim/output/csv_log.hpp"
#include "sim/output/winner_list.hpp"

namespace bidwidth {

/// Runs each mechanism once, and shows the progress. `csv` may be null.
std::vector<RunSummary> simulate_all(const LoadedScenario& loaded, CsvLog* csv, WinnerList& winners,
                                     const Options& options, Console& console);

/// The same, with the result files. It commits them, and any that the folder has been given before.
std::vector<RunSummary> simulate_into(ResultFolder& folder, const LoadedScenario& loaded,
                                      WinnerList& winners, const Options& options,
                                      Console& console);

} // namespace bidwidth
