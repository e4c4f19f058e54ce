#pragma once

#include "sim/cli/options.hpp"

#include <iosfwd>

namespace bidwidth {

enum class ExitStatus : std::uint8_t { done = 0, failed = 1, bad_input = 2 };

struct Console {
    std::ostream* results;
    std::ostream* notes;
};

struct Command {
    Syntax syntax;
    std::string summary;
    ExitStatus (*run)(const Options& options, const Console& console);
};

Command run_command();
Command mechanisms_command();

/// The whole program. `arguments` leaves out the program's name. Never throws.
ExitStatus run_program(const Arguments& arguments, const Console& console);

} // namespace bidwidth
