#pragma once

#include "sim/results/metrics.hpp"
#include "sim/formats/text/input_error.hpp"

#include <map>
#include <set>

namespace bidwidth {

/// What tables and reports show of a run, whether it was stored or has just finished.
struct RunFigures {
    RunLabel label;
    std::map<Metric, double> figures{}; ///< those that were computed, and are finite
    Claims claims{};
    std::string refusal{};
    std::string version{};
    std::string input_fingerprint{}; ///< empty if its version stored none
    std::set<Metric> unknown{};      ///< those that its version could not give
    std::map<std::string, std::map<Metric, double>> classes{}; ///< figures by class name

    std::optional<double> operator[](Metric metric) const;
};

RunFigures figures_of(const RunSummary& summary);

/// Gives all the runs of one setting and seed the optimum that any of them has proved.
void share_the_optimum(std::vector<RunFigures>& runs);

/// Reads what run_json wrote. Throws std::invalid_argument for other text.
RunFigures read_run_json(const std::string& json);

/// Calls `use` with the JSON of each run, since all runs together may not fit in memory. Returns
/// the notes on the input. Throws InputError.
Notes read_summary_json(const std::filesystem::path& file,
                        const std::function<void(const std::string& run)>& use);

} // namespace bidwidth
