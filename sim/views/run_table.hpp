#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"
#include "sim/views/terminal_table.hpp"

namespace bidwidth {

/// What `bidwidth run` prints: the setting, a row for each mechanism, and the remarks.
std::string run_table(const Scenario& scenario, const std::vector<RunSummary>& runs,
                      Verbosity verbosity = Verbosity::needed_notes);

} // namespace bidwidth
