#pragma once

#include "sim/views/progress.hpp"
#include "sim/plugin/catalogue.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// The runs of the journal's shard that it does not hold yet.
std::vector<RunId> runs_left(const StudyPlan& plan, const Journal& journal);

/// Does the runs in parallel, and saves each as it finishes.
void run_study(const StudyPlan& plan, const std::vector<RunId>& runs, const Catalogue& catalogue,
               Journal& journal, Progress& progress);

} // namespace bidwidth
