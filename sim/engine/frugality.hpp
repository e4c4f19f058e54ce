#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// Section 3: where vcg ran with payments, sets the frugality of each run of fptas. The runs are
/// those of the scenario's mechanisms, in order.
void add_frugality(const Scenario& scenario, std::vector<RunSummary>& runs);

} // namespace bidwidth
