#include "sim/study/merge.hpp"

#include "sim/cli/study_folder.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

/// True for Slurm's merge job, which writes into the folder that the study was submitted from. The
/// user may have edited the scenario.yaml there.
bool holds_this_study(const StudyPlan& plan, const std::filesystem::path& folder) {
    return !slurm_shards_in(folder).empty() &&
           FrozenStudy{plan}.difference_from(FrozenStudy{read_stored_plan(folder)}).empty();
}

ExitStatus merge_shards(const Options& options, Console& console) {
    const std::optional<Field> out = options.find("out");
    if (!out) throw InputError{Location::of_option("bidwidth merge"), "--out DIR is missing"};
    const std::vector<std::filesystem::path> shards{options.operands().begin(),
                                                    options.operands().end()};
    for (const std::filesystem::path& shard : shards) {
        std::error_code unknown;
        if (std::filesystem::equivalent(shard, read_path(*out), unknown))
            out->expected("a folder that is not one of the shards");
    }
    // Opened first, because its error is the clearer one for a folder that is not a shard.
    static_cast<void>(Journal{shards.front()});
    const StudyPlan plan = read_stored_plan(shards.front());
    check_shards(plan, shards);

    Paths inputs = paths_of(plan.files());
    for (const std::filesystem::path& shard : shards) inputs.push_back(shard / Journal::file_name);
    const std::unique_ptr<ResultFolder> folder = open_out_folder(options, std::move(inputs));
    write_merged_journal(plan, shards, folder->create(Journal::file_name));
    add_scenario(plan, holds_this_study(plan, folder->path()), *folder);
    folder->commit();
    finish_study(plan, Journal{folder->path()}, folder.get(), options, console);
    return ExitStatus::done;
}

} // namespace

Command merge_command() {
    return {{"merge", "DIR...",
             "Joins the shards of a sweep into the results that one process would have written. It "
             "names any shard that is missing, duplicated, unfinished or from another sweep.",
             with_table_options(output_options()),
             "  bidwidth sweep protection --shard 1/2 --out shard-1\n"
             "  bidwidth sweep protection --shard 2/2 --out shard-2\n"
             "  bidwidth merge shard-1 shard-2 --out merged\n"},
            "join the shards of a sweep",
            merge_shards};
}

} // namespace bidwidth
