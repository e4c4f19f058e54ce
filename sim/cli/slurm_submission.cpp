#include "sim/cli/scenario_options.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/model/printable.hpp"
#include "sim/scenario/reading.hpp"
#include "sim/study/study.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

Count shard_count(const StudyPlan& plan, const std::filesystem::path& folder,
                  const Options& options, Console& console) {
    constexpr Count usual_jobs = 16;
    const std::optional<Field> jobs = options.find("jobs");
    const Count wanted = jobs ? read_whole(*jobs, 1, limits::study_points)
                              : std::min(usual_jobs, plan.outline().draws());
    const Count largest = largest_job_array();
    const std::optional<Count> stored = stored_shard_count(folder);
    if (stored && (*stored <= largest || folders_with_a_journal(folder).size() > 1)) {
        if (jobs && wanted != *stored)
            console.note(
                {{"kept_shards",
                  fmt::format("the study keeps the {} shards that it was started with", *stored)}});
        return *stored;
    }
    if (wanted > largest)
        console.note(
            {{"array_limit", fmt::format("Slurm's MaxArraySize allows only {} jobs", largest)}});
    return std::min(wanted, largest);
}

/// Copies runs that were done outside Slurm into the shards, so that none is done twice.
void share_out(const Journal& finished, StudyPlan plan, const StoredInputs& inputs,
               const SlurmJob& job, Console& console) {
    for (Count number = 1; number <= job.shards && !finished.is_empty(); ++number) {
        ResultFolder folder{
            job.folder / fmt::format("slurm/shard-{}", number), Overwrite::only_a_study, {}};
        plan.keep_to({number, job.shards});
        const std::shared_ptr<Journal> journal = open_study(plan, inputs, folder, true, console);
        journal->take_over(finished);
        journal->sync();
    }
}

} // namespace

void hand_to_slurm(const StudyPlan& plan, const StoredInputs& inputs, const Journal& finished,
                   ResultFolder& folder, const Options& options, Console& console) {
    const SlurmJob job{program_path(), std::filesystem::absolute(folder.path()),
                       shard_count(plan, folder.path(), options, console), options.all("sbatch"),
                       catalogue_of(options).plugins};
    add_slurm_scripts(job, plan.outline(), folder);
    folder.commit();
    share_out(finished, plan, inputs, job, console);
    console.progress().begin("the submission to Slurm");
    submit_to_slurm(
        job, [&](const std::string& line) -> void { console.print(printable_lines(line) + '\n'); },
        [&](const std::string& message) -> void { console.note({{"slurm", message}}); });
}

} // namespace bidwidth
