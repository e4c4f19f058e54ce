#pragma once

#include "sim/study/journal.hpp"

namespace bidwidth {

/// A run of any version, with the columns of this one. The journal itself is never rewritten.
SavedRun upgraded(SavedRun run, const StudyPlan& plan);

} // namespace bidwidth
