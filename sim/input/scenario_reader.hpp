#pragma once

#include "sim/input/overrides.hpp"
#include "sim/input/reading.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

struct LoadedScenario {
    Scenario scenario;
    /// The scenario with every default and override written out, and its files taken in.
    Value resolved;
    Reading reading;
    Value given; ///< as it was written, with the overrides
};

/// The scenario file as it stands, with the overrides.
Value read_scenario_document(const std::filesystem::path& file,
                             const std::vector<Override>& overrides, Reading& reading);

/// `taken` are the names of the built-in mechanisms.
std::string read_plugin_name(const Field& name, const Words& taken);
/// Adds the names to its `plugins`, and perhaps to its `mechanisms`. No file ever holds a command.
Value with_plugins(const Value& document, const Words& names, bool also_run_them);

/// Throws InputError for anything that would keep the scenario from running as written.
LoadedScenario read_scenario(const Value& document, Reading reading, const Words& mechanism_names);

/// All top-level keys of a scenario in this market.
Words scenario_keys(Market market);

} // namespace bidwidth
