#include "sim/cli/scenario_options.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/study/study.hpp"

namespace bidwidth {
namespace {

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
