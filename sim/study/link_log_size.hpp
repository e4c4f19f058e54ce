#pragma once

#include "sim/model/scenario.hpp"
#include "sim/text/input_error.hpp"

namespace bidwidth {

/// Without `rounds`, the run is taken to end at the last arrival or deadline.
double expected_rounds(const Scenario& scenario);

/// Roughly how many bytes all of a scenario's mechanisms add to links.csv.
double expected_link_log_bytes(const Scenario& scenario);

/// What to tell the user before links.csv is written, if it is going to be large.
Notes notes_on_the_link_log(double bytes, LinkLog rows);

} // namespace bidwidth
