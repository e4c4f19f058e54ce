#include "support/program.hpp"

#include "sim/cli/command.hpp"
#include "sim/formats/text/words.hpp"

#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include <csignal>
#include <cstdio>
#include <sstream>

namespace test {

Exit program(const Strings& arguments) {
    std::ostringstream out;
    std::ostringstream err;
    const auto status = bidwidth::run_program(arguments, {&out, &err});
    return {static_cast<int>(status), out.str(), err.str()};
}

namespace {

/// The message that starts there, on one line. Further lines of it are indented.
std::string message_at(const std::string& text, std::size_t start) {
    std::string message;
    for (std::size_t at = start; at < text.size(); ++at) {
        if (text[at] == '\n' && text[at + 1] != ' ') break;
        message += text[at] == '\n' ? ' ' : text[at];
        if (text[at] == '\n') at = text.find_first_not_of(' ', at + 1) - 1;
    }
    return message;
}

/// A number must be there whole.
bool has_parts(const std::string& message, std::string parts) {
    const auto splits_a_number = [&](std::size_t at) {
        return at > 0 && bidwidth::is_digit(message[at - 1]) && bidwidth::is_digit(message[at]);
    };
    const std::string gap = " … ";
    std::size_t from = 0;
    for (parts += gap; !parts.empty(); parts.erase(0, parts.find(gap) + gap.size())) {
        const std::string part = parts.substr(0, parts.find(gap));
        from = message.find(part, from);
        while (from != std::string::npos &&
               (splits_a_number(from) || splits_a_number(from + part.size())))
            from = message.find(part, from + 1);
        if (from == std::string::npos) return false;
        from += part.size();
    }
    return true;
}

} // namespace

bool says(const std::string& text, const std::string& pattern) {
    const std::size_t end = pattern.find(']');
    if (!pattern.starts_with('[') || end == std::string::npos)
        throw std::invalid_argument{"no kind in " + pattern};
    const std::string kind = pattern.substr(1, end - 1);
    for (const std::string& tag : {'[' + kind + ']', "data-kind=\"" + kind + '"'}) {
        for (std::size_t at = text.find(tag); at != std::string::npos;
             at = text.find(tag, at + 1)) {
            if (has_parts(message_at(text, at + tag.size()),
                          pattern.substr(std::min(end + 2, pattern.size()))))
                return true;
        }
    }
    return false;
}

Exit with_file_size_limit(std::size_t bytes, const std::function<Exit()>& work) {
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{bytes, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    Exit exit = work();
    setrlimit(RLIMIT_FSIZE, &usual);
    static_cast<void>(std::signal(SIGXFSZ, handler));
    return exit;
}

Run Run::of_text(const std::string& yaml, const Strings& options,
                 const std::map<std::string, std::string>& other_files) {
    Run run;
    for (const auto& [name, text] : other_files) run.folder_->write(name, text);
    run.start(run.folder_->write("s.yaml", yaml), options);
    return run;
}

Run Run::of_file(const std::string& path, const Strings& options) {
    Run run;
    run.start(path, options);
    return run;
}

void Run::start(const std::string& scenario, Strings options) {
    options.insert(options.begin(), {"run", scenario, "--verbose", "--out", *folder_ / "out"});
    exit_ = program(options);
    if (exit_.status != 0) throw std::runtime_error{"the run failed: " + exit_.err};
}

double Run::figure(const std::string& name, std::size_t run) const {
    return nlohmann::json::parse(text("summary.json")).at("runs").at(run).at(name);
}

std::string Run::remarks() const {
    std::string lines;
    const auto summary = nlohmann::json::parse(text("summary.json"));
    for (const auto& run : summary.at("runs")) {
        for (std::size_t one = 0; one < run.at("remarks").size(); ++one)
            lines += bidwidth::tag_of(run["remark_kinds"][one]["kind"].get<std::string>()) +
                     run["remarks"][one].get<std::string>() + '\n';
    }
    return lines;
}

std::string Run::all_csv() const {
    return text("rounds.csv") + text("bids.csv") + text("links.csv") + text("disruptions.csv");
}

std::string refusal(const std::string& yaml, const Strings& options,
                    const std::map<std::string, std::string>& other_files) {
    const Folder folder;
    for (const auto& [name, text] : other_files) folder.write(name, text);
    Strings arguments{"run", folder.write("s.yaml", yaml), "--out", folder / "out"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const Exit exit = program(arguments);
    if (exit.status != 2 || !exit.out.empty() || std::filesystem::exists(folder / "out")) {
        throw std::runtime_error{"not cleanly refused:\n" + yaml + "\n" + exit.out + exit.err};
    }
    return exit.err;
}

std::string python_command(const std::string& script) {
    // The interpreter itself, since a version manager's wrapper takes long to start.
    static const std::string python = [] {
        std::string path;
        std::FILE* const reply = // NOLINTNEXTLINE(bugprone-command-processor): a fixed command
            ::popen("python3 -c 'import sys; print(sys.executable, end=\"\")' 2>/dev/null", "r");
        for (int letter = std::fgetc(reply); letter != EOF; letter = std::fgetc(reply))
            path += static_cast<char>(letter);
        ::pclose(reply);
        return path;
    }();
    return python.empty()
               ? ""
               : bidwidth::shell_word(python) + " -S " + bidwidth::shell_word(project_file(script));
}

} // namespace test
