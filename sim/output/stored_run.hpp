#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"
#include "sim/text/input_error.hpp"

#include <filesystem>
#include <functional>
#include <map>

namespace bidwidth {

/// A run as summary.json holds it. Every table and report is made from these, so a run that was
/// stored and one that has just finished look alike.
struct StoredRun {
    RunLabel label;
    std::map<std::string, double, std::less<>> figures{}; ///< by column; those that were computed
    Claims claims{};
    std::string refusal{};
    std::string version{};
    std::vector<std::string> unknown{}; ///< the figures that its version could not give

    std::optional<double> operator[](std::string_view figure) const;
};

/// From what run_json wrote. Throws std::invalid_argument for other text.
StoredRun read_stored_run(const std::string& json);

/// Hands over the runs one at a time, since they may be too many to hold. Returns the notes on
/// the input. Throws InputError.
Notes read_summary_json(const std::filesystem::path& file, const Scenario& scenario,
                        const std::function<void(StoredRun)>& use);

} // namespace bidwidth
