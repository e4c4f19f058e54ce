#pragma once

#include "sim/cli/options.hpp"
#include "sim/views/console.hpp"

namespace bidwidth {

enum class ExitStatus : std::uint8_t { done = 0, failed = 1, bad_input = 2, violation = 3 };

struct Command {
    Syntax syntax;
    std::string summary;
    ExitStatus (*run)(const Options& options, Console& console);
};

Command run_command();
Command compare_command();
Command sweep_command();
Command merge_command();
Command upgrades_command();
Command audit_command();
Command explain_command();
Command report_command();
Command topology_command();
Command mechanisms_command();
Command init_command();

std::vector<Command> all_commands();

/// The whole program. `arguments` leaves out the program's name. Never throws.
ExitStatus run_program(const Arguments& arguments, const Streams& streams);

std::string man_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);

} // namespace bidwidth
