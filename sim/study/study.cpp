#include "sim/study/study.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/study/in_parallel.hpp"
#include "sim/views/figure_text.hpp"

namespace bidwidth {
namespace {

/// Empty if the plan only adds to the stored study.
std::string why_it_cannot_resume(const Results& stored, const StudyPlan& plan,
                                 const StoredInputs& inputs, bool can_store_inputs) {
    const std::vector<std::string>& mechanisms = plan.outline().mechanisms;
    for (const std::string& mechanism : stored.outline.mechanisms) {
        if (std::ranges::count(mechanisms, mechanism) == 0)
            return fmt::format("it has runs of {}, which is not among the `mechanisms` now",
                               mechanism);
    }
    std::string difference = inputs.difference_from(stored.inputs, stored.outline.mechanisms);
    if (!difference.empty() || stored.was_migrated ||
        stored.outline.version != plan.outline().version)
        return difference;
    for (const auto& [mechanism, fingerprint] : stored.journal->fingerprints()) {
        if (fingerprint != inputs.fingerprint(mechanism))
            return "its scenario.yaml or an input was edited after the runs";
    }
    if (!can_store_inputs && (!inputs.difference_from(stored.inputs, mechanisms).empty() ||
                              inputs.document.find("mechanisms")->items().size() !=
                                  stored.inputs.document.find("mechanisms")->items().size()))
        return "its scenario.yaml was edited, and lacks the added `mechanisms` or their "
               "`parameters`";
    return "";
}

/// A study that was killed while it started may lack its scenario, and has no runs.
std::optional<Results> study_in(const std::filesystem::path& folder) {
    if (folders_with_a_journal(folder).empty()) return std::nullopt;
    Results stored = load(folder);
    const bool has_runs = stored.journal ? !stored.journal->is_empty() : !stored.means.empty();
    return has_runs || is_present(folder / "scenario.yaml") ? std::optional{std::move(stored)}
                                                            : std::nullopt;
}

void run_one(const StudyPlan& plan, const RunKey& key, const LoadedScenario& loaded,
             const Hindsight& hindsight, const Catalogue& catalogue, const std::string& fingerprint,
             Journal& journal) {
    const Scenario& scenario = loaded.scenario;
    const RunLabel label = plan.label_at(key.draw, key.mechanism);
    Recorder recorder{plan.keeps_details(), scenario.dating()};
    recorder.begin_run(label);
    RunSummary summary;
    try {
        const MechanismChoice& choice =
            *std::ranges::find(scenario.mechanisms, key.mechanism, &MechanismChoice::name);
        summary = simulate(scenario, catalogue.mechanism_for(choice), recorder, hindsight);
    } catch (const Refusal& refusal) {
        recorder.take();
        summary.refusal = refusal.what();
    }
    summary.label = label;
    RunResult run = result_of(summary);
    run.input_fingerprint = fingerprint;
    throw_if_cancelled();
    journal.append(key.draw, run, recorder.take());
}

} // namespace

std::shared_ptr<Journal> open_study(StudyPlan& plan, const StoredInputs& inputs,
                                    ResultFolder& folder, bool resumes, Console& console) {
    const std::filesystem::path& path = folder.path();
    std::optional<Results> stored = resumes ? study_in(path) : std::nullopt;
    if (stored && stored->outline.mechanisms != plan.outline().mechanisms)
        folder.release_own_inputs();
    // A scenario.yaml that was edited, or is this run's input, stays. It must describe this study.
    const auto stores_inputs = [&]() -> bool {
        return !stored || folder.may_replace("scenario.yaml");
    };
    if (stored) {
        if (!stores_inputs()) stored->inputs = resolved_again(stored->inputs);
        if (const std::string cause = why_it_cannot_resume(*stored, plan, inputs, stores_inputs());
            !cause.empty())
            throw InputError{
                Location::of_file(path), "study_changed",
                "cannot resume, since {}; use another --out, or start again with --force", cause};
        if (const Shard shard = stored->outline.shard; shard != plan.outline().shard)
            throw InputError{Location::of_file(path), "other_shard",
                             "this folder holds shard {0}/{1}; resume it with --shard {0}/{1}",
                             shard.number, shard.count};
        plan.repeat_at_least(stored->outline.repeat);
    }
    claim_files(plan.outline(), folder);
    const bool keeps_its_runs =
        stored && !stored->was_migrated && stored->outline.version == plan.outline().version;
    // Without their checksums, nothing shows whether a user has added to the tables.
    const bool may_be_edited =
        is_present(path / "summary.json") && !ChecksumList{path}.lists("summary.json");
    const bool starts_afresh = stored && (!keeps_its_runs || may_be_edited);
    if (starts_afresh) {
        const std::string& version = stored->outline.version;
        const std::string kept =
            "the old files are kept in " + folder.set_results_aside("version-" + version).string();
        console.note({{"set_aside", (keeps_its_runs ? "the folder has no checksums, so "
                                                    : "the runs of release " + version +
                                                          " are done again, and ") +
                                        kept}});
    }
    if (!stored || starts_afresh || !is_present(path / Journal::file_name))
        folder.create(Journal::file_name).write(Journal::line_of(plan.outline()));
    if (stores_inputs()) add_inputs(with_repeat(inputs, plan.outline().repeat), folder);
    folder.commit();
    auto journal = std::make_shared<Journal>(path);
    journal->append(plan.outline());
    if (keeps_its_runs) journal->take_over(*stored->journal);
    journal->sync();
    return journal;
}

Results finish_study(const StudyPlan& plan, StoredInputs inputs, const Catalogue& catalogue,
                     const std::shared_ptr<Journal>& journal, ResultFolder* folder,
                     Console& console) {
    const Outline& outline = plan.outline();
    const std::vector<RunKey> runs = journal->runs_left();
    if (folder != nullptr)
        console.note({{"runs_to_do", fmt::format("{} of the study's {} runs to do", runs.size(),
                                                 outline.draws() * outline.mechanisms.size())}});
    std::map<std::string, std::string> fingerprints;
    for (const std::string& mechanism : outline.mechanisms)
        fingerprints[mechanism] = inputs.fingerprint(mechanism);
    // The runs of one draw share their bidders and their bound.
    std::vector<std::span<const RunKey>> draws;
    for (auto first = runs.begin(); first != runs.end(); first += std::ssize(draws.back()))
        draws.emplace_back(
            first, std::ranges::upper_bound(first, runs.end(), first->draw, {}, &RunKey::draw));

    console.progress().begin(counted(runs.size(), "run"));
    std::atomic<Count> done = 0;
    in_parallel(draws.size(), [&](std::size_t next) -> void {
        const LoadedScenario loaded = plan.scenario_at(draws[next].front().draw);
        const Hindsight hindsight = hindsight_of(loaded.scenario);
        in_parallel(draws[next].size(), [&](std::size_t member) -> void {
            const RunKey& key = draws[next][member];
            run_one(plan, key, loaded, hindsight, catalogue, fingerprints.at(key.mechanism),
                    *journal);
            console.progress().report(static_cast<double>(++done) /
                                      static_cast<double>(runs.size()));
        });
    });
    journal->sync();

    console.progress().begin("the results");
    Results results{outline, std::move(inputs),
                    std::make_shared<const Scenario>(plan.first_scenario().scenario)};
    take_from_journal(results, journal);
    if (folder == nullptr) return results;
    finish_folder(results, *folder);
    results.tables = tables_in(folder->path(), outline); // quicker to read than the journal
    return results;
}

} // namespace bidwidth
