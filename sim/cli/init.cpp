#include "sim/cli/command.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/printable.hpp"
#include "sim/results/folder/own_files.hpp"
#include "sim/results/folder/staged_file.hpp"
#include "sim/views/report/embedded.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

ExitStatus write_starter(const Options& options, Console& console) {
    const std::optional<Field> plugin = options.find("plugin");
    if (plugin && !options.operands().empty())
        plugin->value.reject(
            "usage", "give either --plugin FILE for a plug-in or FILE for a scenario, not both");
    const std::string scenario =
        options.operands().empty() ? "scenario.yaml" : options.operands().front();
    const std::filesystem::path path = plugin ? read_name(*plugin) : scenario;
    if (std::filesystem::exists(path) && !options.has("force")) {
        throw InputError{Location::of_file(path), "file_exists",
                         "this file exists; name another, or replace it with --force"};
    }
    if (is_present(path)) {
        const std::filesystem::path backup = free_name(path.string() + ".old", "");
        std::filesystem::copy_file(path, backup);
        console.print(printable_lines(fmt::format("Kept the old file as {}.\n", backup.string())));
    }
    if (plugin) {
        write_whole_file(path, embedded::starter_plugin());
        using std::filesystem::perms;
        std::filesystem::permissions(path, perms::owner_exec, std::filesystem::perm_options::add);
        const bool is_plain =
            lower_case(path.string())
                .find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_./-") == std::string::npos;
        console.print(printable_lines(fmt::format(
            "Wrote {}. Next: bidwidth run SCENARIO --plugin mine={}\n", path.string(),
            shell_word("python3 " + (is_plain ? path.string() : shell_word(path.string()))))));
        return ExitStatus::done;
    }
    write_whole_file(path, embedded::starter_scenario());
    console.print(
        printable_lines(fmt::format("Wrote {0}. Next: bidwidth run {0}\n", path.string())));
    return ExitStatus::done;
}

} // namespace

Command init_command() {
    return {
        {"init",
         "[FILE]",
         "Writes a commented scenario to start from, as scenario.yaml unless FILE says otherwise.",
         {{"plugin", Option::Takes::one_value, "FILE", "write a starter plug-in in Python instead"},
          {"force", Option::Takes::nothing, "",
           "replace FILE if it exists, and keep it as FILE.old"}},
         "  bidwidth init my.yaml\n  bidwidth init --plugin my.py\n"},
        "write a scenario or a plug-in to start from",
        write_starter};
}

} // namespace bidwidth
