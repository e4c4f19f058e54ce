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

    Seconds total() const { return allocating + charging; }
    void add(const Forecast& times) {
        allocating += times.allocating;
        charging += times.charging;
    }
};

/// From a trial of a few milliseconds for each mechanism, with the first bidders of the largest
/// point. A longer study also has some of its real rounds timed.
Forecast forecast_of(const StudyPlan& plan, std::span<const RunId> runs,
                     const Catalogue& catalogue = Catalogue{});

/// What to tell the user, if the study takes over a minute.
Notes forecast_notes(const Forecast& forecast, int threads);

} // namespace bidwidth
