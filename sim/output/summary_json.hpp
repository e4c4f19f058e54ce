#pragma once

#include "sim/model/run_summary.hpp"

namespace bidwidth {

std::string summary_json(const std::vector<RunSummary>& runs);

} // namespace bidwidth
