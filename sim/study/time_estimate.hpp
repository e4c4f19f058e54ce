#pragma once

#include "sim/plugin/catalogue.hpp"
#include "sim/study/plan.hpp"

#include <span>

namespace bidwidth {

/// How long a study's runs will take.
struct TimeEstimate {
    double most_bidders = 0; ///< of one run
    Seconds allocating{};    ///< Both times are for one thread.
    Seconds charging{};
    bool leaves_out_solvers = false; ///< No short trial predicts a solver's time.

    Seconds total() const { return allocating + charging; }
    void add(const TimeEstimate& times) {
        allocating += times.allocating;
        charging += times.charging;
    }
};

/// From a trial of a few milliseconds for each mechanism, with the first bidders of the largest
/// point. A longer study also has some of its real rounds timed.
TimeEstimate estimate_time(const StudyPlan& plan, std::span<const RunId> runs,
                           const Catalogue& catalogue = Catalogue{});

/// What to tell the user, if the study takes over a minute.
Notes notes_on_the_time(const TimeEstimate& estimate, int threads);

} // namespace bidwidth
