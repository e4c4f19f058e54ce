#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/views/console.hpp"

#include <map>

namespace bidwidth {

using Arguments = std::vector<std::string>;

struct Option {
    enum class Takes : std::uint8_t { nothing, one_value, a_value_each_time, several_values };

    std::string name; ///< "long", or "long,s" with a short form
    Takes takes = Takes::nothing;
    std::string value_name;
    std::string help;

    std::string long_name() const { return name.substr(0, name.find(',')); }
    /// As in "-m, --mechanisms A,B".
    std::string usage() const;
};

/// How a command is called. --help is added to every command.
struct Syntax {
    std::string command;
    std::string operand; ///< as the usage shows it: "", "FILE", "[FILE]" or "DIR..."
    std::string description;
    std::vector<Option> options;
    std::string examples;
};

/// A parsed command line. Values stay text, because Boost reads -1 as a large unsigned number.
class Options {
public:
    /// Throws InputError for bad usage.
    Options(const Syntax& syntax, const Arguments& arguments);

    bool has(const std::string& name) const { return values_.contains(name); }
    std::optional<Field> find(const std::string& name) const;
    std::vector<std::string> all(const std::string& name) const;
    const std::vector<std::string>& operands() const { return operands_; }

private:
    std::map<std::string, std::vector<std::string>> values_;
    std::vector<std::string> operands_;
};

std::string help_text(const Syntax& syntax);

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
