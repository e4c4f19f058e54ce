#include "sim/study/study.hpp"

#include <charconv>
#include <cstdio>

namespace bidwidth {
namespace {

/// Slurm drops a backslash from the path of a log, so the scripts then open their logs themselves.
bool slurm_can_write_the_logs(const SlurmJob& job) {
    return job.folder.string().find('\\') == std::string::npos;
}

/// Slurm reads the whole path of a log as a pattern, in which "%j" is the job's id.
std::string log_option(const SlurmJob& job, std::string_view name_pattern) {
    if (!slurm_can_write_the_logs(job)) return "--output=/dev/null";
    std::string folder;
    for (const char letter : (job.folder / "slurm").string())
        folder += letter == '%' ? "%%" : std::string{letter};
    return shell_word(fmt::format("--output={}/{}", folder, name_pattern));
}

struct Reply {
    bool succeeded = false;
    std::string text; ///< standard output and standard error
};

Reply reply_of(const std::string& command) {
    // NOLINTNEXTLINE(bugprone-command-processor): users' words are quoted by shell_word
    std::FILE* const output = ::popen(("{ " + command + "; } 2>&1").c_str(), "r");
    if (output == nullptr)
        throw std::system_error{errno, std::generic_category(), "cannot start a shell"};
    Reply reply;
    std::array<char, 256> line{};
    while (std::fgets(line.data(), line.size(), output) != nullptr) reply.text += line.data();
    reply.succeeded = ::pclose(output) == 0;
    return reply;
}

std::optional<Count> number_after(std::string_view lead, std::string_view text) {
    const std::size_t found = text.find(lead);
    if (found == std::string_view::npos) return std::nullopt;
    text.remove_prefix(std::min(text.find_first_not_of(" =", found + lead.size()), text.size()));
    Count number = 0;
    std::from_chars(std::to_address(text.begin()), std::to_address(text.end()), number);
    return number > 0 ? std::optional{number} : std::nullopt;
}

/// As `sbatch --parsable` gives it: ID, or ID;CLUSTER.
struct Submitted {
    std::string id;
    std::string cluster;

    std::string text() const { return cluster.empty() ? id : id + " on cluster " + cluster; }
};

/// Paths go on the command line, since #SBATCH lines have quoting of their own. Our options come
/// last, so that they win.
Submitted sbatch(const SlurmJob& job, const std::string& options, std::string_view script,
                 const LinePrinter& pass_on) {
    const std::string scripts = (job.folder / "slurm").string();
    std::string command = "cd " + shell_word(scripts) + " && sbatch --parsable";
    for (const std::string& option : job.sbatch_options) command += ' ' + shell_word(option);
    const Reply reply = reply_of(fmt::format("{} {} {}", command, options, script));

    Submitted submitted;
    Words said;
    for (const std::string_view line : split(trimmed(reply.text), '\n')) {
        const Words parts = split(trimmed(line), ';');
        if (!parts[0].empty() &&
            parts[0].find_first_not_of("0123456789") == std::string_view::npos) {
            submitted = {std::string{parts[0]}, std::string{parts.size() > 1 ? parts[1] : ""}};
        } else if (!line.empty()) {
            said.push_back(line);
        }
    }
    if (!reply.succeeded || submitted.id.empty()) {
        throw Error{
            "not_submitted",
            fmt::format(
                "sbatch did not accept {}/{}: {}\nFinished runs are kept; try again with --resume",
                scripts, script, said.empty() ? "it gave no job id" : joined(said, "\n"))};
    }
    for (const std::string_view line : said) pass_on(std::string{line});
    return submitted;
}

} // namespace

Count largest_job_array() {
    constexpr Count usual_max_array_size = 1001;
    const Count size = number_after("MaxArraySize", reply_of("scontrol show config").text)
                           .value_or(usual_max_array_size);
    return std::max<Count>(size - 1, 1);
}

std::optional<Count> stored_shard_count(const std::filesystem::path& folder) {
    const std::filesystem::path script = folder / "slurm/shard.sh";
    return is_own_file(script)
               ? number_after("--shard \"$SLURM_ARRAY_TASK_ID/", raw_text_of(script))
               : std::nullopt;
}

void add_slurm_scripts(const SlurmJob& job, const Outline& study, ResultFolder& folder) {
    const auto start = [&](std::string_view log) -> std::string {
        return fmt::format(
            "#!/bin/sh\nset -eu\ncd {}\n{}", shell_word(job.folder.string()),
            slurm_can_write_the_logs(job) ? "" : fmt::format("exec >\"slurm/{}.log\" 2>&1\n", log));
    };
    const std::string program = shell_word(job.program.string());
    // A command's relative paths start from where it was typed.
    std::string plugins;
    for (const Plugin& plugin : job.plugins) {
        plugins += " \\\n    --plugin " +
                   shell_word(plugin.name + '=' +
                              command_in(std::filesystem::current_path(), plugin.command));
    }
    folder.add("slurm/shard.sh",
               fmt::format(
                   "{}exec {} sweep scenario.yaml --shard \"$SLURM_ARRAY_TASK_ID/{}\" --resume \\\n"
                   "    --repeat {} --baseline {} --mechanisms {}{} \\\n"
                   "    --threads \"${{SLURM_CPUS_PER_TASK:-1}}\" --out "
                   "\"slurm/shard-$SLURM_ARRAY_TASK_ID\"\n",
                   start("shard-$SLURM_ARRAY_TASK_ID"), program, job.shards, study.repeat,
                   shell_word(study.baseline),
                   joined({study.mechanisms.begin(), study.mechanisms.end()}, ","), plugins));
    folder.add("slurm/merge.sh", fmt::format("{}exec {} merge slurm/shard-*/ --out . --force\n",
                                             start("merge"), program));
}

void submit_to_slurm(const SlurmJob& job, const LinePrinter& announce, const LinePrinter& pass_on) {
    const Submitted array = sbatch(job,
                                   fmt::format("--job-name=bidwidth --array=1-{} {}", job.shards,
                                               log_option(job, "shard-%a.log")),
                                   "shard.sh", pass_on);
    announce(fmt::format("Submitted job array {} with {} shards.", array.text(), job.shards));
    // A dependency holds only within one cluster.
    const std::string cluster =
        array.cluster.empty() ? "" : ' ' + shell_word("--clusters=" + array.cluster);
    const Submitted merge = sbatch(
        job,
        fmt::format(
            "--job-name=bidwidth-merge --dependency=afterok:{} --kill-on-invalid-dep=yes {}{}",
            array.id, log_option(job, "merge.log"), cluster),
        "merge.sh", pass_on);
    announce(fmt::format(
        "Submitted job {} to merge them.\nThe results will be in {}, and the logs in its slurm/.",
        merge.text(), job.folder.string()));
}

} // namespace bidwidth
