#pragma once

#include "sim/plugin/rule.hpp"
#include "sim/text/input_error.hpp"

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

} // namespace bidwidth
