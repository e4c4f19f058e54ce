#include "sim/cli/scenario_options.hpp"

#include "sim/engine/mechanisms.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/input/installation.hpp"
#include "sim/input/mechanism_choices.hpp"
#include "sim/model/limits.hpp"
#include "sim/report/report.hpp"
#include "sim/text/scalars.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <ostream>

namespace bidwidth {

std::vector<Option> scenario_options(Option::Takes topologies) {
    using enum Option::Takes;
    std::vector<Option> options{
        {"mechanisms,m", one_value, "A,B", "run these instead: " + joined(mechanism_names())},
        {"plugin", a_value_each_time, "NAME=COMMAND",
         "also run a mechanism in another program; may be repeated"},
        {"topology", topologies, topologies == one_value ? "FILE" : "FILE...",
         "use this network instead: a file in any format, or the name of a shipped one"},
        {"set", a_value_each_time, "KEY=VALUE",
         "change a scenario key; may be repeated. Dots reach inner keys, and null removes one"},
        {"seed", one_value, "N", "use this seed instead"},
        {"threads", one_value, "N", "how many to use (default: all); results do not depend on it"},
        {"no-payments", nothing, "", "find the winners only, which is much faster"},
        {"sample-payments", one_value, "N",
         "compute the payments of N winners in a round, and estimate revenue from them"},
        {"bound", nothing, "",
         "add the hindsight bound: the most welfare that anyone could deliver"},
    };
    std::ranges::copy(output_options(), std::back_inserter(options));
    return options;
}

std::vector<Option> output_options() {
    using enum Option::Takes;
    return {
        {"out", one_value, "DIR", "write the results there, as CSV, JSON and an HTML report"},
        {"force", nothing, "", "replace results that are already in DIR"},
        {"quiet,q", nothing, "", "print no notes on standard error"},
    };
}

std::vector<Option> with_json_option(std::vector<Option> options) {
    options.push_back(
        {"json", Option::Takes::nothing, "", "print summary.json in place of the table"});
    return options;
}

std::vector<Override> overrides_of(const Options& options) {
    std::vector<Override> overrides;
    for (const std::string& assignment : options.all("set")) {
        overrides.push_back(parse_override("--set", assignment));
    }
    for (const std::string key : {"mechanisms", "topology", "seed"}) {
        if (options.all(key).size() == 1) overrides.push_back({key, options.find(key)->value});
    }
    if (options.has("no-payments")) overrides.push_back({"payments", Value::text("false")});
    if (const std::optional<Field> sample = options.find("sample-payments"))
        overrides.push_back({"sample_payments", sample->value});
    if (options.has("bound")) overrides.push_back({"bound", Value::text("true")});
    return overrides;
}

Catalogue catalogue_of(const Options& options) {
    std::vector<Plugin> plugins;
    for (const std::string& given : options.all("plugin")) {
        const Location where = Location::of_option("--plugin " + given);
        const std::size_t equals = given.find('=');
        if (equals == std::string::npos || trimmed(given.substr(equals + 1)).empty())
            throw InputError{where, "expected NAME=COMMAND, such as mine='python3 my.py'"};
        const std::string name =
            read_new_name({Value::text(given.substr(0, equals), where), "NAME"});
        if (std::ranges::count(plugins, name, &Plugin::name) > 0)
            throw InputError{where, "that name is given twice; keep one"};
        plugins.push_back({name, given.substr(equals + 1)});
    }
    return Catalogue{std::move(plugins)};
}

Value document_of(const Options& options, const std::vector<Override>& overrides,
                  const Catalogue& catalogue, Reading& reading) {
    Words names;
    for (const Plugin& plugin : catalogue.plugins) names.push_back(plugin.name);
    const std::string& given = options.operands().front();
    const Value document =
        read_scenario_document(file_or_shipped(given, given, "scenarios"), overrides, reading);
    return with_plugins(document, read_market(document), names, !options.has("mechanisms"));
}

LoadedScenario load_runnable_scenario(const Options& options, const Catalogue& catalogue,
                                      std::vector<Override> overrides) {
    std::ranges::copy(overrides_of(options), std::back_inserter(overrides));
    Reading reading;
    const Value document = document_of(options, overrides, catalogue, reading);
    LoadedScenario loaded = read_scenario(document, std::move(reading));
    for (const Mechanism& mechanism : catalogue.mechanisms_of(loaded.scenario))
        check_market(loaded.scenario, mechanism);
    return loaded;
}

std::unique_ptr<ResultFolder> open_out_folder(const Options& options, Paths inputs) {
    const std::optional<Field> out = options.find("out");
    if (const std::optional<Field> threads = options.find("threads"))
        read_whole(*threads, 1, limits::threads); // before anything is replaced
    if (!out) return nullptr;
    const Overwrite unless_forced =
        options.has("resume") ? Overwrite::only_a_study : Overwrite::refuse;
    return std::make_unique<ResultFolder>(read_path(*out),
                                          options.has("force") ? Overwrite::allow : unless_forced,
                                          std::move(inputs));
}

Paths paths_of(const InputFiles& inputs) {
    Paths paths;
    for (const auto& [path, file] : inputs.all()) paths.push_back(path);
    return paths;
}

void present_results(const std::string& table, const ResultFolder* folder, Console& console) {
    // The report comes first, since a closed pipe ends the program.
    std::optional<std::string> failure;
    console.progress().begin("the report");
    try {
        if (folder != nullptr) write_report(folder->path());
    } catch (const std::exception& error) {
        failure = error.what();
    }
    console.print(table);
    for (const std::filesystem::path& file : folder != nullptr ? folder->set_aside() : Paths{})
        console.note(
            {"the old file had rows that the new one lacks, so it is kept as " + file.string()});
    if (failure)
        throw std::runtime_error{"the results are written, but not their report: " + *failure};
    if (folder != nullptr)
        console.note(
            {"the results are written; open " + (folder->path() / "report.html").string()});
}

void with_threads(const Options& options, const std::function<void()>& work) {
    const std::optional<Field> given = options.find("threads");
    if (!given) {
        work();
        return;
    }
    const std::size_t threads = read_whole(*given, 1, limits::threads);
    const tbb::global_control allowed{tbb::global_control::max_allowed_parallelism, threads};
    tbb::task_arena{static_cast<int>(threads)}.execute(work);
}

} // namespace bidwidth
