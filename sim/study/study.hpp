#pragma once

#include "sim/plugin/catalogue.hpp"
#include "sim/results/results.hpp"
#include "sim/views/console.hpp"

namespace bidwidth {

/// Stores the study in the folder, and returns the journal to add its runs to.
///
/// With `resumes`, it takes over the runs of the study that is there, and at least its repetitions.
/// Those of another release are set aside, to be done again. Throws InputError if the two differ in
/// more than added seeds and mechanisms.
std::shared_ptr<Journal> open_study(StudyPlan& plan, const StoredInputs& inputs,
                                    ResultFolder& folder, bool resumes, Console& console);

/// Does the runs that the journal lacks, in parallel, and saves each as it finishes. With a folder,
/// it then writes the result files.
Results finish_study(const StudyPlan& plan, StoredInputs inputs, const Catalogue& catalogue,
                     const std::shared_ptr<Journal>& journal, ResultFolder* folder,
                     Console& console);

/// Joins shards into the results that one process would have written. Throws InputError, naming
/// every shard that is missing, duplicated, unfinished, or from another sweep or release.
Results merge(const Paths& shards);
/// Saves those results, unless that would replace a shard.
void save_merged(const Results& results, const Paths& shards, const std::filesystem::path& out,
                 Overwrite overwrite);

} // namespace bidwidth
