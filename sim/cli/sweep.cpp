#include "sim/cli/scenario_options.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/study/study.hpp"

namespace bidwidth {
namespace {

// sweep, and compare, which is a sweep over topologies with the bound.

StudyOrder study_order_of(const Options& options) {
    StudyOrder study;
    if (options.all("topology").size() > 1) {
        std::vector<Value> files;
        const Location where = Location::of_option("--topology");
        for (const std::string& file : options.all("topology"))
            files.push_back(Value::text(file, where));
        study.topologies = Value::list(std::move(files));
    }
    for (const std::string& assignment : options.all("vary"))
        study.axes.push_back(parse_list_override("--vary", assignment));
    for (const std::string key : {"repeat", "baseline", "metric"}) {
        if (const std::optional<Field> option = options.find(key))
            study.settings.push_back({key, option->value});
    }
    if (options.has("details")) study.settings.push_back({"details", Value::text("true")});
    return study;
}

void check_combination(const Options& options) {
    const auto refuse = [](const std::string& option, const std::string& cause) -> void {
        throw InputError{Location::of_option("--" + option), "option_conflict", cause};
    };
    for (const std::string option : {"shard", "resume", "slurm"}) {
        if (options.has(option) && !options.has("out")) refuse(option, "this needs --out DIR");
    }
    for (const std::string option : {"jobs", "sbatch"}) {
        if (options.has(option) && !options.has("slurm")) refuse(option, "this needs --slurm");
    }
    if (options.has("resume") && options.has("force"))
        refuse("resume", "this keeps the old runs, and --force discards them; choose one");
    if (options.has("slurm") && options.has("json"))
        refuse("json", "with --slurm the results come later; read DIR/summary.json then");
    if (options.has("slurm") && options.has("shard"))
        refuse("slurm", "this makes its own shards; use --jobs N in place of --shard");
}

ExitStatus sweep_with(std::vector<Override> overrides, const Options& options, Console& console) {
    check_combination(options);
    StudyOrder study = study_order_of(options);
    study.shard = read_shard(options.find("shard"));
    ScenarioOrder order = order_of(options, std::move(overrides));
    if (const std::optional<Field> warmup = options.find("warmup"))
        order.overrides.push_back({"warmup", warmup->value});
    StudyPlan plan = plan_of(std::move(order), study);
    const std::unique_ptr<ResultFolder> folder = open_out_folder(options, plan.files().paths());
    if (options.has("slurm")) {
        if (const std::optional<Field> jobs = options.find("jobs"))
            read_whole(*jobs, 1, limits::study_points);
        for (const char* const script : {"slurm/shard.sh", "slurm/merge.sh"}) folder->claim(script);
    }
    console.note(plan.outline().notes);
    const StoredInputs inputs = stored_inputs_of(plan);
    const std::shared_ptr<Journal> journal =
        folder ? open_study(plan, inputs, *folder, options.has("resume"), console)
               : std::make_shared<Journal>(plan.outline());
    if (options.has("slurm") && !journal->runs_left().empty()) {
        hand_to_slurm(plan, inputs, *journal, *folder, options, console);
        return ExitStatus::done;
    }
    with_threads(options, [&]() -> void {
        present_results(
            finish_study(plan, inputs, catalogue_of(options), journal, folder.get(), console),
            options, console);
    });
    return ExitStatus::done;
}

std::vector<Option> study_options() {
    using enum Option::Takes;
    std::vector<Option> options{
        {"vary", a_value_each_time, "KEY=VALUES",
         "a list 2,5,10, a range 2:20:2, or a geometric one, 2:200:x2 or 2:200:log7; several keys "
         "form a grid"},
        {"repeat", one_value, "N", "run each point with N consecutive seeds"},
        {"baseline", one_value, "MECHANISM",
         "take paired differences from this mechanism (default: the first)"},
        {"metric", one_value, "NAME",
         "rank the mechanisms by this, such as net_revenue or blocking (default: net_welfare)"},
        {"warmup", one_value, "ROUNDS", "leave the first rounds out of sweep.csv and the means"},
        {"details", nothing, "", "keep bids.csv and links.csv too"},
        {"resume", nothing, "",
         "do only the runs that DIR lacks, also of added seeds and mechanisms"},
        {"shard", one_value, "I/N", "do the I-th of N parts, for `bidwidth merge`"},
        {"slurm", nothing, "", "submit the shards as a Slurm job array, and their merge"},
        {"jobs", one_value, "N", "the size of that array (default: up to 16)"},
        {"sbatch", a_value_each_time, "OPTION", "pass OPTION to sbatch, as in --sbatch=--time=30"},
    };
    std::ranges::copy(scenario_options(several_values), std::back_inserter(options));
    return with_table_options(std::move(options));
}

ExitStatus merge_shards(const Options& options, Console& console) {
    const std::optional<Field> out = options.find("out");
    if (!out)
        throw InputError{Location::of_option("bidwidth merge"), "missing_option",
                         "--out DIR is missing"};
    const Paths shards{options.operands().begin(), options.operands().end()};
    console.progress().begin("the merge");
    const Results results = merge(shards);
    save_merged(results, shards, read_path(*out), overwrite_if(options.has("force")));
    present_results(results, options, console);
    return ExitStatus::done;
}

} // namespace

Command sweep_command() {
    return {{"sweep", "SCENARIO",
             "Runs every mechanism at every point of a grid of scenario keys, and prints means "
             "with 95% intervals. The scenario's `study` may declare the grid. With --out, each "
             "run is saved as it finishes.",
             study_options(),
             "  bidwidth sweep latency-promise --out latency\n"
             "  bidwidth sweep data-centre --vary B=2,5,10 --repeat 5 --bound\n"},
            "vary scenario keys, with repetitions",
            [](const Options& options, Console& console) -> ExitStatus {
                return sweep_with({}, options, console);
            }};
}

Command compare_command() {
    return {{"compare", "SCENARIO",
             "Runs every mechanism on every topology, beside the hindsight bound. If a mechanism "
             "cannot run on a topology, the results say why and the other runs continue.",
             study_options(), "  bidwidth compare abilene --topology abilene nsfnet --repeat 3\n"},
            "compare mechanisms on several topologies",
            [](const Options& options, Console& console) -> ExitStatus {
                if (std::ranges::count(study_order_of(options).axes, "bound", &Override::key) > 0)
                    return sweep_with({}, options, console);
                return sweep_with({{"bound", Value::text("true")}}, options, console);
            }};
}

Command merge_command() {
    return {{"merge", "DIR...",
             "Joins the shards of a sweep into the results that one process would have written. It "
             "names any shard that is missing, duplicated, unfinished or from another sweep or "
             "release.",
             with_table_options(output_options()),
             "  bidwidth sweep protection --shard 1/2 --out shard-1\n"
             "  bidwidth sweep protection --shard 2/2 --out shard-2\n"
             "  bidwidth merge shard-1 shard-2 --out merged\n"},
            "join the shards of a sweep",
            merge_shards};
}

} // namespace bidwidth
