#pragma once

#include "sim/results/means.hpp"
#include "sim/scenario/plan.hpp"

namespace bidwidth {

/// The rows of the report's table, with their warnings and notes.
struct ReportRows {
    std::vector<Means> means;
    std::vector<std::string> warnings; ///< such as that the study is unfinished
    Notes notes;                       ///< on the input
};

/// From summary.json, or from the journals of a study that is not finished.
ReportRows read_report_rows(const std::filesystem::path& folder, const StudyPlan& plan);

} // namespace bidwidth
