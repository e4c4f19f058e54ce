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
    const bool keeps = stored && (*stored <= largest || folders_with_a_journal(folder).size() > 1);
    const Count count = keeps ? *stored : std::min(wanted, largest);
    if (count != wanted && (jobs || !keeps))
        console.note(
            {{"other_job_count", fmt::format("it has {} jobs, since {}", count,
                                             keeps ? "the study was started with that many"
                                                   : "Slurm's MaxArraySize allows no more")}});
    return count;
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
