#pragma once

#include "sim/output/means.hpp"
#include "sim/output/result_folder.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// Writes the result files from the journal, by point, seed and mechanism, whatever order the runs
/// finished in. Returns the means by point and mechanism.
std::vector<Means> collect(const StudyPlan& plan, Journal& journal, ResultFolder& folder);

} // namespace bidwidth
