#include "sim/cli/slurm_submission.hpp"

#include "sim/scenario/installation.hpp"
#include "sim/model/printable.hpp"
#include "sim/study/slurm.hpp"
#include "sim/formats/text/scalars.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

Count shard_count(const StudyPlan& plan, bool resumes, const std::filesystem::path& folder,
                  const Options& options, Console& console) {
    constexpr Count usual_jobs = 16;
    constexpr Count most_jobs = 100'000;
    const std::optional<Field> jobs = options.find("jobs");
    const Count wanted = jobs ? read_whole(*jobs, 1, most_jobs)
                              : std::min(usual_jobs, plan.point_count() * plan.repeat());
    const Count largest = largest_job_array();
    const std::optional<Count> stored = resumes ? stored_shard_count(folder) : std::nullopt;
    if (stored && (*stored <= largest || !slurm_shards_in(folder).empty())) {
        if (jobs && wanted != *stored)
            console.note(
                {fmt::format("the study keeps the {} shards that it was started with", *stored)});
        return *stored;
    }
    if (wanted > largest)
        console.note({fmt::format("Slurm's MaxArraySize allows only {} jobs", largest)});
    return std::min(wanted, largest);
}

/// Copies runs that were done outside Slurm into the shards, so that none is done twice.
void share_out_finished_runs(const StudyPlan& plan, const SlurmJob& job) {
    const Journal finished{job.folder};
    for (Count number = 1; number <= job.shards && !finished.is_empty(); ++number) {
        ResultFolder folder{
            job.folder / fmt::format("slurm/shard-{}", number), Overwrite::only_a_study, {}};
        store_study(plan, {number, job.shards}, has_a_journal(folder.path()), folder);
        Journal journal{folder.path()};
        take_over_runs(plan, finished, journal);
        journal.sync();
    }
}

} // namespace

void hand_to_slurm(const StudyPlan& plan, bool resumes, ResultFolder& folder,
                   const Options& options, Console& console) {
    const SlurmJob job{program_path(), std::filesystem::absolute(folder.path()),
                       shard_count(plan, resumes, folder.path(), options, console),
                       options.all("sbatch"), catalogue_of(options).plugins};
    add_slurm_scripts(job, extent_of(plan), folder);
    store_study(plan, {}, resumes, folder);
    share_out_finished_runs(plan, job);
    console.progress().begin("the submission to Slurm");
    submit_to_slurm(
        job, [&](const std::string& line) -> void { console.print(printable_lines(line) + '\n'); },
        [&](const std::string& message) -> void { console.note({message}); });
}

} // namespace bidwidth
