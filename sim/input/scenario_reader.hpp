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
};

/// Throws InputError for anything that would keep the scenario from running as written.
LoadedScenario load_scenario(const std::filesystem::path& file,
                             const std::vector<Override>& overrides, const Words& mechanism_names);

} // namespace bidwidth
