#pragma once

#include "sim/plugin/catalogue.hpp"
#include "sim/study/plan.hpp"

#include <span>

namespace bidwidth {

struct Forecast {
    double most_bidders = 0; ///< of one run
    Seconds allocating{};    ///< Both times are for one thread.
    Seconds charging{};
    bool leaves_out_solvers = false; ///< No short trial predicts a solver's time.
};

/// From a trial of a few milliseconds for each mechanism, with the first bidders of the largest
/// point.
Forecast forecast_of(const StudyPlan& plan, std::span<const RunId> runs,
                     const Catalogue& catalogue = Catalogue{});

/// What to tell the user, if the study takes over a minute.
Notes forecast_notes(const Forecast& forecast, int threads);

} // namespace bidwidth
