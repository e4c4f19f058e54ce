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

/// The same for a scenario that is in memory.
Value with_overrides(Value document, const std::vector<Override>& overrides);

Market read_market(const Value& document);

/// Throws InputError for anything that would keep the scenario from running as written.
LoadedScenario read_scenario(const Value& document, Reading reading);

/// For a network market. The network stays as it is, even if it was generated.
LoadedScenario with_another_seed(const LoadedScenario& loaded, Seed seed);

/// All top-level keys of a scenario in this market.
Words scenario_keys(Market market);

} // namespace bidwidth
