#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/formats/text/input_error.hpp"

namespace bidwidth {

std::string summary_json(const std::vector<RunSummary>& runs, const Notes& notes);

// summary.json in pieces, for a study, whose runs are too many to hold at once.
std::string summary_json_start();
std::string run_json(const RunSummary& run);
inline constexpr std::string_view summary_json_separator = ",\n";
/// The text of run_json, with an optimum that another run has proved.
std::string with_optimum(const std::string& run, Money optimum);
std::string summary_json_end(const Notes& notes);

} // namespace bidwidth
