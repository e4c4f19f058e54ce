#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// The time of some rounds of a real run on one thread, including accounting and CSV output.
struct TimedRounds {
    Count bidders = 0;
    Seconds setting_up{};
    Seconds charging{};
    Seconds all_else{};
};

/// Takes about twice the budget, or one auction if that is longer. It times rounds from the middle
/// of the run if it gets that far, since the empty network at the start is not typical. Throws as a
/// run does.
TimedRounds time_some_rounds(const Scenario& scenario, const Mechanism& mechanism,
                             bool with_details, Seconds budget);

} // namespace bidwidth
