#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// What some rounds of a real run took on one thread, with their accounts and their rows.
struct TimedRounds {
    Count bidders = 0;
    Seconds setting_up{};
    Seconds charging{};
    Seconds all_else{};
};

/// Takes about twice the budget, or else one auction. It times rounds from the middle of the run if
/// it gets that far, since an empty network is not the usual one. Throws as a run does.
TimedRounds time_some_rounds(const Scenario& scenario, const Mechanism& mechanism,
                             bool with_details, Seconds budget);

} // namespace bidwidth
