#include "sim/cli/command.hpp"
#include "sim/embedded.hpp"
#include "sim/output/folder/own_files.hpp"
#include "sim/output/folder/staged_file.hpp"

#include <fmt/format.h>

#include <ostream>

namespace bidwidth {
namespace {

ExitStatus write_starter(const Options& options, const Console& console) {
    const std::filesystem::path path =
        options.operands().empty() ? "scenario.yaml" : options.operands().front();
    if (std::filesystem::exists(path) && !options.has("force")) {
        throw InputError{Location::of_file(path),
                         "this file exists; name another, or replace it with --force"};
    }
    if (is_present(path)) {
        const std::filesystem::path backup = free_name(path.string() + ".old", "");
        std::filesystem::copy_file(path, backup);
        *console.results << fmt::format("Kept the old file as {}.\n", backup.string());
    }
    write_whole_file(path, embedded::starter_scenario());
    *console.results << fmt::format("Wrote {0}. Next: bidwidth run {0}\n", path.string());
    return ExitStatus::done;
}

} // namespace

Command init_command() {
    return {
        {"init",
         "[FILE]",
         "Writes a commented scenario to start from, as scenario.yaml unless FILE says otherwise.",
         {{"force", Option::Takes::nothing, "",
           "replace FILE if it exists, and keep it as FILE.old"}},
         ""},
        "write a scenario to start from",
        write_starter};
}

} // namespace bidwidth
