#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

/// A mechanism in another program.
struct Plugin {
    std::string name;
    std::string command; ///< for the shell
};

/// The mechanisms that one command can run: the built-in ones, and the plug-ins of its command
/// line.
struct Catalogue {
    std::vector<Plugin> plugins{};

    /// Throws InputError for a plug-in that only a file has named.
    Mechanism mechanism_for(const MechanismChoice& choice) const;
    /// In the scenario's order.
    std::vector<Mechanism> mechanisms_of(const Scenario& scenario) const;
};

} // namespace bidwidth
