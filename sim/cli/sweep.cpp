// sweep, and compare, which is a sweep over topologies with the bound.
#include "sim/cli/study_folder.hpp"
#include "sim/input/installation.hpp"
#include "sim/model/limits.hpp"
#include "sim/study/runner.hpp"
#include "sim/study/slurm.hpp"
#include "sim/text/scalars.hpp"

#include <fmt/format.h>

#include <ostream>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

/// The command line's axes replace those of the file with the same key, and so does `--set`.
Value with_study_options(const Value& document, const std::vector<Override>& fixed,
                         const Options& options) {
    const Value* const given = document.find("study");
    Value study = given != nullptr ? *given : Value::map({}, document.where());
    if (!study.is_map()) Field{study, "study"}.expected("a map with keys such as vary and repeat");
    Value vary =
        study.find("vary") != nullptr ? *study.find("vary") : Value::map({}, study.where());
    if (!vary.is_map()) Field{vary, "vary"}.expected("a map from scenario keys to their values");
    for (const Override& change : fixed) {
        if (vary.find(change.key) != nullptr) vary = vary.with(change.key, {});
    }
    if (options.all("topology").size() > 1) {
        std::vector<Value> files;
        for (const std::string& file : options.all("topology"))
            files.push_back(Value::text(file, Location::of_option("--topology")));
        vary = vary.with("topology", Value::list(std::move(files)));
    }
    std::vector<std::string> varied;
    for (const std::string& assignment : options.all("vary")) {
        const Override axis = parse_list_override("--vary", assignment);
        if (std::ranges::count(varied, axis.key) +
                std::ranges::count(fixed, axis.key, &Override::key) >
            0) {
            axis.value.reject(fmt::format("{} is given twice on the command line; keep one",
                                          in_quotes(axis.key)));
        }
        varied.push_back(axis.key);
        vary = vary.with(axis.key, axis.value);
    }
    for (const std::string key : {"repeat", "baseline"}) {
        if (const std::optional<Field> option = options.find(key))
            study = study.with(key, option->value);
    }
    if (options.has("details")) study = study.with("details", Value::text("true"));
    return document.with("study", study.with("vary", vary));
}

Shard read_shard(const Options& options) {
    const std::optional<Field> field = options.find("shard");
    if (!field) return {};
    const Words parts = split(field->value.text(), '/');
    if (parts.size() != 2) field->expected("I/N, such as 2/8");
    const auto part = [&](std::string_view text, const char* name) -> Field {
        return {Value::text(std::string{text}, field->value.where()), name};
    };
    const Count count = read_whole(part(parts[1], "N"), 1, limits::study_runs);
    return {read_whole(part(parts[0], "I"), 1, count), count};
}

void check_combination(const Options& options) {
    const auto refuse = [](const std::string& option, const std::string& cause) -> void {
        throw InputError{Location::of_option("--" + option), cause};
    };
    for (const std::string option : {"shard", "resume", "slurm"}) {
        if (options.has(option) && !options.has("out")) refuse(option, "this needs --out DIR");
    }
    for (const std::string option : {"jobs", "sbatch"}) {
        if (options.has(option) && !options.has("slurm")) refuse(option, "this needs --slurm");
    }
    if (options.has("resume") && options.has("force"))
        refuse("resume", "it keeps the old runs, and --force discards them; choose one");
    if (options.has("slurm") && options.has("shard"))
        refuse("slurm", "it makes the shards itself; use --jobs N");
}

/// Refuses a folder with another study. A plan with fewer repetitions takes the stored number.
void check_resumable(StudyPlan& plan, const fs::path& folder) {
    const StudyPlan stored = read_stored_plan(folder);
    const std::string difference = FrozenStudy{plan}.difference_from(FrozenStudy{stored});
    if (!difference.empty()) {
        throw InputError{
            Location::of_file(folder),
            fmt::format("cannot resume, since {}; use another --out, or start again with --force",
                        difference)};
    }
    plan.repeat_at_least(stored.repeat());
}

/// Returns whether there was a study to resume.
bool resume(StudyPlan& plan, Shard shard, ResultFolder& folder, const Options& options) {
    if (!options.has("resume") || !fs::exists(folder.path() / Journal::file_name)) return false;
    const Shard stored = Journal{folder.path()}.shard();
    if (stored != shard) {
        throw InputError{Location::of_file(folder.path()),
                         fmt::format("this folder holds shard {}/{}; resume it as that",
                                     stored.number, stored.count)};
    }
    check_resumable(plan, folder.path());
    folder.keep_old_results();
    FrozenStudy{plan}.write_to(folder);
    return true;
}

ExitStatus hand_to_slurm(StudyPlan& plan, ResultFolder& folder, const Options& options,
                         const Console& console) {
    constexpr Count usual_jobs = 16;
    constexpr Count most_jobs = 100'000;
    const std::optional<Field> jobs = options.find("jobs");
    const Count shards = jobs ? read_whole(*jobs, 1, most_jobs) : usual_jobs;
    if (options.has("resume") && fs::exists(folder.path() / "slurm")) {
        check_resumable(plan, folder.path());
        folder.keep_old_results();
    }
    folder.commit();
    FrozenStudy{plan}.write_to(folder);
    if (options.has("force")) fs::remove_all(folder.path() / "slurm");
    const SlurmJob job{program_path(), fs::absolute(folder.path()),
                       jobs ? shards : std::min(shards, plan.point_count() * plan.repeat()),
                       options.all("sbatch")};
    write_slurm_scripts(job, folder);
    *console.results << submit_to_slurm(job);
    return ExitStatus::done;
}

ExitStatus sweep_with(std::vector<Override> overrides, const Options& options,
                      const Console& console) {
    check_combination(options);
    const Shard shard = read_shard(options);
    std::ranges::copy(overrides_of(options), std::back_inserter(overrides));
    if (const std::optional<Field> warmup = options.find("warmup"))
        overrides.push_back({"warmup", warmup->value});
    Reading reading;
    const Value document = read_scenario_document(options.operands().front(), overrides, reading);
    StudyPlan plan{with_study_options(document, overrides, options), std::move(reading)};
    const Notes notes = plan.check_all_points();
    std::unique_ptr<ResultFolder> folder = open_out_folder(options, plan.files());
    print_notes(notes, options, console);
    if (options.has("slurm")) return hand_to_slurm(plan, *folder, options, console);

    if (!folder) folder = ResultFolder::temporary();
    if (!resume(plan, shard, *folder, options)) start_study(plan, shard, *folder);
    Journal journal{folder->path()};
    const std::vector<RunId> runs = runs_left(plan, journal);
    print_notes({fmt::format("{} of the study's {} runs to do", runs.size(), plan.run_count())},
                options, console);
    with_threads(options, [&]() -> void {
        ProgressBar bar{progress_stream(options, console), console.notes_on_terminal};
        run_study(plan, runs, journal, [&](Count done) -> void {
            bar.show(static_cast<double>(done) / static_cast<double>(runs.size()),
                     fmt::format("({} of {} runs)", done, runs.size()));
        });
    });
    finish_study(plan, journal, *folder, options, console);
    return ExitStatus::done;
}

std::vector<Option> study_options() {
    using enum Option::Takes;
    std::vector<Option> options{
        {"vary", a_value_each_time, "KEY=VALUES",
         "a list 2,5,10, a range 2:20:2, or a geometric one, 2:200:x2 or 2:200:log7; several keys "
         "form a grid"},
        {"repeat", one_value, "N", "run each point with N seeds in a row"},
        {"baseline", one_value, "MECHANISM",
         "take paired differences from this one (default: the first)"},
        {"warmup", one_value, "ROUNDS", "leave the first rounds out of sweep.csv and the means"},
        {"details", nothing, "", "keep bids.csv and links.csv too"},
        {"resume", nothing, "", "do only the runs that DIR lacks"},
        {"shard", one_value, "I/N", "do the I-th of N parts, for `bidwidth merge`"},
        {"slurm", nothing, "", "submit the shards as a Slurm job array, and their merge"},
        {"jobs", one_value, "N", "the size of that array (default: up to 16)"},
        {"sbatch", a_value_each_time, "OPTION", "pass it on to sbatch, as in --sbatch=--time=30"},
    };
    std::ranges::copy(scenario_options(several_values), std::back_inserter(options));
    return options;
}

} // namespace

Command sweep_command() {
    return {
        {"sweep", "SCENARIO",
         "Runs every mechanism at every point of a grid of scenario keys, and prints means with "
         "95% intervals. The "
         "scenario's `study` may declare the grid. With --out, each run is saved as it finishes.",
         study_options(),
         "  bidwidth sweep scenarios/capacity-study.yaml --out results\n"
         "  bidwidth sweep scenarios/data-centre.yaml --vary B=2,5,10 --repeat 5 --bound\n"},
        "vary scenario keys, with repetitions",
        [](const Options& options, const Console& console) -> ExitStatus {
            return sweep_with({}, options, console);
        }};
}

Command compare_command() {
    return {{"compare", "SCENARIO",
             "Runs every mechanism on every topology, beside the hindsight bound. A mechanism that "
             "cannot "
             "run in one place is "
             "reported there, and the others go on.",
             study_options(),
             "  bidwidth compare scenarios/abilene.yaml --topology abilene nsfnet --repeat 3\n"},
            "compare mechanisms on several topologies",
            [](const Options& options, const Console& console) -> ExitStatus {
                return sweep_with({{"bound", Value::text("true")}}, options, console);
            }};
}

} // namespace bidwidth
