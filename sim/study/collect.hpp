#pragma once

#include "sim/output/result_folder.hpp"
#include "sim/study/journal.hpp"
#include "sim/study/statistics.hpp"

namespace bidwidth {

/// Writes the result files from the journal, by point, seed and mechanism, whatever order the runs
/// finished in. Returns the means by point and mechanism.
std::vector<Means> collect(const StudyPlan& plan, Journal& journal, ResultFolder& folder);

/// What sweep, compare and merge print.
std::string means_table(const StudyPlan& plan, const std::vector<Means>& means);

} // namespace bidwidth
