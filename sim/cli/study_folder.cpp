#include "sim/cli/study_folder.hpp"

#include "sim/study/collect.hpp"
#include "sim/views/study_text.hpp"

namespace bidwidth {

bool check_resumable(StudyPlan& plan, const ResultFolder& folder, const Options& options) {
    const std::filesystem::path& path = folder.path();
    if (!options.has("resume") || !(has_a_journal(path) || is_own_file(path / "slurm/shard.sh")))
        return false;
    // A study that was killed while it started has no runs yet.
    const bool has_runs =
        !slurm_shards_in(path).empty() || (has_a_journal(path) && !Journal{path}.is_empty());
    if (!has_runs && !is_present(path / "scenario.yaml")) return false;

    const StudyPlan stored = read_stored_plan(path);
    const std::string difference = FrozenStudy{plan}.difference_from(FrozenStudy{stored});
    if (!difference.empty()) {
        throw InputError{Location::of_file(path),
                         "cannot resume, since {}; use another --out, or start again with --force",
                         difference};
    }
    plan.repeat_at_least(stored.repeat());
    return true;
}

void add_scenario(const StudyPlan& plan, bool resumes, ResultFolder& folder) {
    claim_study_files(plan, folder);
    // When resuming, keep a scenario.yaml that is the input or was edited: it has already been
    // checked to describe this study.
    if (!resumes || folder.may_replace("scenario.yaml")) FrozenStudy{plan}.add_to(folder);
}

void store_study(const StudyPlan& plan, Shard shard, bool resumes, ResultFolder& folder) {
    const bool keeps_its_journal = resumes && has_a_journal(folder.path());
    if (keeps_its_journal) {
        if (const Shard stored = Journal{folder.path()}.shard(); stored != shard) {
            throw InputError{Location::of_file(folder.path()),
                             "this folder holds shard {0}/{1}; resume it with --shard {0}/{1}",
                             stored.number, stored.count};
        }
    } else {
        folder.create(Journal::file_name).write(Journal::header_for(shard));
    }
    add_scenario(plan, resumes, folder);
    folder.commit();

    Journal journal{folder.path()};
    const StudyExtent extent = extent_of(plan);
    if (journal.extent() != extent) journal.append(extent);
    journal.sync();
}

void finish_study(const StudyPlan& plan, const Journal& journal, ResultFolder* folder,
                  const Options& options, Console& console) {
    console.progress().begin("the result files");
    const bool as_json = options.has("json");
    std::string text;
    const std::vector<Means> rows = collect(plan, journal, folder, as_json ? &text : nullptr);
    if (!as_json)
        text = study_text(plan, rows, journal.shard(), folder != nullptr, verbosity_of(options));
    present_results(text, folder, console);
}

} // namespace bidwidth
