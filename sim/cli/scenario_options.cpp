#include "sim/cli/scenario_options.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/study/in_parallel.hpp"
#include "sim/views/report/report.hpp"

namespace bidwidth {
namespace {

/// `--set` first, then the options that stand for one key.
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

} // namespace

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
        {"threads", one_value, "N",
         "use N threads (default: all cores); results do not depend on N"},
        {"no-payments", nothing, "", "find the winners only, which is much faster"},
        {"sample-payments", one_value, "N",
         "compute the payments of N winners in a round, and estimate revenue from them"},
        {"bound", nothing, "",
         "add the hindsight bound: an upper bound on any mechanism's welfare"},
    };
    std::ranges::copy(output_options(), std::back_inserter(options));
    return options;
}

std::vector<Option> output_options() {
    using enum Option::Takes;
    return {
        {"out", one_value, "DIR", "write the results there, as CSV, JSON and an HTML report"},
        {"force", nothing, "", "replace results that are already in DIR"},
        quiet_option(),
    };
}

Option quiet_option() {
    return {"quiet,q", Option::Takes::nothing, "", "print no notes on standard error"};
}

std::vector<Option> with_table_options(std::vector<Option> options) {
    options.push_back({"verbose,v", Option::Takes::nothing, "",
                       "print all notes on the table, and the rows of every topology"});
    options.push_back(
        {"json", Option::Takes::nothing, "", "print summary.json in place of the table"});
    return options;
}

Catalogue catalogue_of(const Options& options) {
    Catalogue catalogue;
    for (const std::string& given : options.all("plugin")) {
        const Location where = Location::of_option("--plugin " + given);
        const std::size_t equals = given.find('=');
        if (equals == std::string::npos || trimmed(given.substr(equals + 1)).empty())
            throw InputError{where, "usage", "expected NAME=COMMAND, such as mine='python3 my.py'"};
        catalogue.add({given.substr(0, equals), given.substr(equals + 1)}, where);
    }
    return catalogue;
}

ScenarioOrder order_of(const Options& options, std::vector<Override> overrides) {
    std::ranges::copy(overrides_of(options), std::back_inserter(overrides));
    ScenarioOrder order{Value::text(options.operands().front()), std::move(overrides),
                        catalogue_of(options), options.has("mechanisms")};
    if (!options.has("out") && !options.has("json")) order.reading.files->keep_no_copies();
    return order;
}

std::unique_ptr<ResultFolder> open_out_folder(const Options& options, Paths inputs) {
    const std::optional<Field> out = options.find("out");
    if (const std::optional<Field> threads = options.find("threads"))
        read_whole(*threads, 1, limits::threads); // before anything is replaced
    if (!out) return nullptr;
    return std::make_unique<ResultFolder>(read_path(*out),
                                          overwrite_if(options.has("force"), options.has("resume")),
                                          std::move(inputs));
}

void present_results(const Results& results, const Options& options, Console& console,
                     const std::string& table) {
    // The report is written first, because printing to a closed pipe ends the program.
    const std::optional<Field> out = options.find("out");
    std::optional<std::string> failure;
    console.progress().begin("the report");
    try {
        if (out) write_report(report_contents_of(results), read_path(*out));
    } catch (const std::exception& error) {
        failure = error.what();
    }
    if (options.has("json")) {
        write_summary(results, std::bind_front(&Console::print, &console));
    } else {
        const Verbosity verbosity =
            options.has("verbose") ? Verbosity::all_notes : Verbosity::needed_notes;
        console.print(table.empty() ? terminal_text(results, verbosity) : table);
    }
    if (failure)
        throw Error{"no_report", "the results are written, but not their report: " + *failure};
    if (out)
        console.note({{"written", "the results are written; open " +
                                      (read_path(*out) / "report.html").string()}});
}

void with_threads(const Options& options, const std::function<void()>& work) {
    with_threads(options.find("threads"), work);
}

} // namespace bidwidth
