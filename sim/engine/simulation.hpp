#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

RunLabel label_of(const Scenario& scenario, const Mechanism& mechanism);

/// Runs the scenario under one mechanism, and says what its figures rest on.
RunSummary simulate(const Scenario& scenario, const Mechanism& mechanism, RunLog& log);

} // namespace bidwidth
