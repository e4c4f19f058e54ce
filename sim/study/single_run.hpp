#pragma once

#include "sim/scenario/scenario_reader.hpp"
#include "sim/views/console.hpp"
#include "sim/results/csv_log.hpp"
#include "sim/results/result_files.hpp"
#include "sim/views/winner_list.hpp"
#include "sim/plugin/catalogue.hpp"

namespace bidwidth {

/// Writes the result files of one scenario's runs.
class RunWriter {
public:
    /// The arguments must outlive it. Without tables, it writes only the scenario and the summary.
    RunWriter(ResultFiles& files, const LoadedScenario& loaded, bool with_tables = true);

    CsvLog& log() { return log_; }
    /// Adds summary.json, and commits the files.
    void finish(std::vector<RunSummary> runs);

private:
    ResultFiles* files_;
    const LoadedScenario* loaded_;
    CsvLog log_;
};

/// Runs each mechanism once, and shows the progress. `csv` may be null.
std::vector<RunSummary> simulate_all(const LoadedScenario& loaded, const Catalogue& catalogue,
                                     CsvLog* csv, WinnerList& winners, Console& console);

/// The same, with the result files. They are committed after `more_work`, which may add its own.
std::vector<RunSummary> simulate_into(ResultFiles& files, const LoadedScenario& loaded,
                                      const Catalogue& catalogue, WinnerList& winners,
                                      Console& console,
                                      const std::function<void()>& more_work = nullptr);

/// The text of summary.json, in which each run has the fingerprint of its input.
std::string summary_json_of(const LoadedScenario& loaded, std::vector<RunSummary> runs,
                            bool with_files);

} // namespace bidwidth
