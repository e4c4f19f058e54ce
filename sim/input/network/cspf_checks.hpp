#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// Checks the parameters of cspf and its variants against the network and the bidders.
void check_cspf_parameters(const Fields& fields, const Scenario& scenario, Notes& notes);

} // namespace bidwidth
