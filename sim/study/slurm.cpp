#include "sim/study/slurm.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdio>

namespace bidwidth {
namespace {

/// Inside single quotes a shell gives no character a meaning, but the quote itself.
std::string shell_word(std::string_view text) {
    std::string word = "'";
    for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string{letter};
    return word + '\'';
}

/// Slurm reads the whole path of a log as a pattern, in which "%j" is the job's id.
std::string log_option(const SlurmJob& job, std::string_view name_pattern) {
    std::string folder;
    for (const char letter : (job.folder / "slurm").string()) {
        if (letter == '\\') return "--output=/dev/null"; // a backslash turns all patterns off
        folder += letter == '%' ? "%%" : std::string{letter};
    }
    return shell_word(fmt::format("--output={}/{}", folder, name_pattern));
}

/// Returns the job's id. Paths go on the command line, since #SBATCH lines have quoting of their
/// own.
std::string sbatch(const SlurmJob& job, const std::string& options, std::string_view script) {
    std::string command =
        "cd " + shell_word((job.folder / "slurm").string()) + " && sbatch --parsable";
    for (const std::string& option : job.sbatch_options) command += ' ' + shell_word(option);
    command += fmt::format(" {} {}", options, script);

    std::FILE* const output = ::popen(command.c_str(), "r");
    if (output == nullptr)
        throw std::system_error{errno, std::generic_category(), "cannot start sbatch"};
    std::string id;
    std::array<char, 256> line{};
    while (std::fgets(line.data(), line.size(), output) != nullptr) id = line.data();
    id.erase(std::min(id.find_first_not_of("0123456789"), id.size()));
    if (::pclose(output) != 0 || id.empty()) {
        throw std::runtime_error{
            fmt::format("sbatch did not take {}; is Slurm installed here? The scripts are in {}",
                        script, (job.folder / "slurm").string())};
    }
    return id;
}

} // namespace

void write_slurm_scripts(const SlurmJob& job, ResultFolder& folder) {
    const std::string start =
        fmt::format("#!/bin/sh\nset -eu\ncd {}\n", shell_word(job.folder.string()));
    const std::string program = shell_word(job.program.string());
    folder.create("slurm/shard.sh")
        .write(fmt::format(
            "{}exec {} sweep scenario.yaml --shard \"$SLURM_ARRAY_TASK_ID/{}\" --resume \\\n"
            "    --threads \"${{SLURM_CPUS_PER_TASK:-1}}\" --out "
            "\"slurm/shard-$SLURM_ARRAY_TASK_ID\"\n",
            start, program, job.shards));
    folder.create("slurm/merge.sh")
        .write(fmt::format("{}exec {} merge slurm/shard-*/ --out . --force\n", start, program));
    folder.commit();
}

std::string submit_to_slurm(const SlurmJob& job) {
    const std::string array = sbatch(job,
                                     fmt::format("--job-name=bidwidth --array=1-{} {}", job.shards,
                                                 log_option(job, "shard-%a.log")),
                                     "shard.sh");
    const std::string merge =
        sbatch(job,
               fmt::format("--job-name=bidwidth-merge --dependency=afterok:{} "
                           "--kill-on-invalid-dep=yes {}",
                           array, log_option(job, "merge.log")),
               "merge.sh");
    return fmt::format("Submitted job array {} with {} shards, and job {} to merge them.\nThe "
                       "results will be in {}, and the logs in its slurm/.\n",
                       array, job.shards, merge, job.folder.string());
}

} // namespace bidwidth
