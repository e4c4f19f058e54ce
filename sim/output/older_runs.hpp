#pragma once

#include "sim/model/scenario.hpp"

namespace bidwidth {

bool is_run_of_0_1(const std::string& json);

/// A run's entry in summary.json, as this version would have written it. What an older version did
/// not compute is worked out where the stored figures decide it, and is otherwise empty and listed
/// under "unknown". Throws std::invalid_argument for text that is no run.
std::string upgraded_run_json(const std::string& json, const Scenario& scenario);

} // namespace bidwidth
