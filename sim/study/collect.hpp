#pragma once

#include "sim/results/means.hpp"
#include "sim/results/result_files.hpp"
#include "sim/study/journal.hpp"

namespace bidwidth {

/// Throws InputError unless the folder can take all the files of a finished study.
void claim_study_files(const StudyPlan& plan, const ResultFiles& folder);

/// The means by point and mechanism, from a complete journal. With a folder, it also writes
/// the result files: by point, seed and mechanism, whatever order the runs finished in. The text of
/// summary.json is also appended to `summary_json`, unless that is null.
std::vector<Means> collect(const StudyPlan& plan, const Journal& journal, ResultFiles* folder,
                           std::string* summary_json);

/// If the study varies `seed`, adds it to the varied keys in each row's label.
void show_varied_seeds(const StudyPlan& plan, std::vector<Means>& rows);

} // namespace bidwidth
