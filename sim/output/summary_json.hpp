#pragma once

#include "sim/model/run_summary.hpp"

namespace bidwidth {

std::string summary_json(const std::vector<RunSummary>& runs);

// Its parts, for a study, whose runs are too many to hold at once.
std::string summary_json_start();
std::string run_json(const RunSummary& run);
inline constexpr std::string_view summary_json_separator = ",\n";
inline constexpr std::string_view summary_json_end = "\n]}\n";

} // namespace bidwidth
