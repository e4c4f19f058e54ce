#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// Section 3: where fptas and vcg both ran with payments, sets the first's frugality.
void add_frugality(const Scenario& scenario, std::vector<RunSummary>& runs);

} // namespace bidwidth
