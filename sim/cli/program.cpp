#include "sim/cli/command.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/printable.hpp"

#include <fmt/format.h>

#include <ostream>

namespace bidwidth {
namespace {

std::string overview(const std::vector<Command>& commands) {
    std::string text = "bidwidth simulates auctions of network bandwidth.\n\n"
                       "Usage: bidwidth COMMAND [options]\n\nCommands:\n";
    for (const Command& command : commands) {
        text += fmt::format("  {:18}{}\n", command.syntax.command + " " + command.syntax.operand,
                            command.summary);
    }
    return text + "\nOptions:\n"
                  "  -h, --help        show this help; after a command, that command's\n"
                  "      --version     show the version\n"
                  "      --man         print the man page\n"
                  "      --completion  print the completion for bash\n\n"
                  "To start: bidwidth init && bidwidth run scenario.yaml\n"
                  "Exit status: 0 done, 1 failed while running, 2 bad input or usage,\n"
                  "3 the audit found a violation.\n";
}

ExitStatus dispatch(Arguments arguments, const Streams& streams) {
    const std::vector<Command> commands = all_commands();
    if (arguments.empty()) {
        *streams.notes << overview(commands);
        return ExitStatus::bad_input;
    }
    if (arguments[0] == "help" && arguments.size() > 1) arguments = {arguments[1], "--help"};
    const std::string& name = arguments[0];
    if (name == "--help" || name == "-h" || name == "help") {
        *streams.results << overview(commands);
        return ExitStatus::done;
    }
    if (name == "--version") {
        *streams.results << "bidwidth " BIDWIDTH_VERSION "\n";
        return ExitStatus::done;
    }
    if (name == "--man" || name == "--completion") {
        *streams.results << (name == "--man" ? man_page(commands) : bash_completion(commands));
        return ExitStatus::done;
    }
    Words known;
    for (const Command& command : commands) {
        known.push_back(command.syntax.command);
        if (command.syntax.command != name) continue;
        const Options options{command.syntax, {arguments.begin() + 1, arguments.end()}};
        if (!options.has("help")) {
            Console console{streams, options.has("quiet")};
            return command.run(options, console);
        }
        *streams.results << help_text(command.syntax);
        return ExitStatus::done;
    }
    known.insert(known.end(), {"--help", "--version"});
    throw InputError{Location{}, "unknown_command",
                     "unknown command " + in_quotes(name) + suggestion(name, known)};
}

} // namespace

std::vector<Command> all_commands() {
    return {run_command(),      explain_command(),    compare_command(), sweep_command(),
            merge_command(),    upgrades_command(),   audit_command(),   report_command(),
            topology_command(), mechanisms_command(), init_command()};
}

ExitStatus run_program(const Arguments& arguments, const Streams& streams) {
    try {
        const ExitStatus status = dispatch(arguments, streams);
        if (streams.results->flush()) return status;
        *streams.notes << "bidwidth: cannot write to standard output\n";
    } catch (const InputError& error) {
        *streams.notes << tag_of(error.kind().name) << printable_lines(error.what()) << '\n';
        return ExitStatus::bad_input;
    } catch (const Refusal& refusal) {
        *streams.notes << tag_of(refusal.kind().name)
                       << "bidwidth: " << printable_lines(refusal.what()) << '\n';
        return ExitStatus::bad_input;
    } catch (const Error& error) {
        *streams.notes << tag_of(error.kind().name) << "bidwidth: " << printable_lines(error.what())
                       << '\n';
    } catch (const std::bad_alloc&) {
        *streams.notes << "bidwidth: out of memory\n";
    } catch (const std::exception& error) {
        *streams.notes << "bidwidth: " << printable_lines(error.what()) << '\n';
    }
    return ExitStatus::failed;
}

} // namespace bidwidth
