#pragma once

#include "sim/formats/text/input_error.hpp"
#include "sim/plugin/rule.hpp"

#include <filesystem>
#include <string>

namespace bidwidth {

/// A user's mechanism: another program, or else a rule in this process.
struct Plugin {
    std::string name;
    std::string command; ///< for the shell
    // In place of the command:
    RuleMaker make_rule = nullptr;
    std::string fingerprint{};
    Host host = nullptr;
};

/// The mechanisms that one command can run: the built-in ones, and the plug-ins that it was given.
struct Catalogue {
    std::vector<Plugin> plugins{};

    /// Throws InputError for a name that is invalid or taken.
    void add(Plugin plugin, const Location& named_at);
    /// Throws InputError for a plug-in that the scenario names but the caller did not supply.
    Mechanism mechanism_for(const MechanismChoice& choice) const;
    /// In the scenario's order.
    std::vector<Mechanism> mechanisms_of(const Scenario& scenario) const;
};

/// A checksum of the command's words, in which a word that names a file stands for its content.
std::string fingerprint_of(const std::string& command);

/// Wraps the command so that it runs in `folder`. Its fingerprint is that of the command in that
/// folder.
std::string command_in(const std::filesystem::path& folder, const std::string& command);

} // namespace bidwidth
