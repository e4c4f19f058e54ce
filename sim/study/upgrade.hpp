#pragma once

#include "sim/study/journal.hpp"

namespace bidwidth {

/// A run of any version, with the columns of this one. The journal itself is never rewritten.
SavedRun upgraded(SavedRun run, const StudyPlan& plan);

/// The runs of version 0.1.0, if that read the study's input files in another way.
std::vector<RunId> runs_on_misread_input(const StudyPlan& plan, const Journal& journal);

} // namespace bidwidth
