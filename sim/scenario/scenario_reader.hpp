#pragma once

#include "sim/model/scenario.hpp"
#include "sim/scenario/overrides.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

struct LoadedScenario {
    Scenario scenario;
    /// The scenario with every default and override written out, and its small files inlined.
    Value resolved;
    Reading reading;
    Value given; ///< as it was written, with the overrides
};

/// Parses the scenario file and applies the overrides.
Value read_scenario_document(const std::filesystem::path& file,
                             const std::vector<Override>& overrides, Reading& reading);

/// Checks that a parsed document is a scenario, and applies the overrides.
Value with_overrides(Value document, const std::vector<Override>& overrides);

Market read_market(const Value& document);

/// Throws InputError for anything that would keep the scenario from running as written.
LoadedScenario read_scenario(const Value& document, Reading reading);

/// Rereads a network scenario with another seed. The topology stays, even if it was generated.
LoadedScenario with_another_seed(const LoadedScenario& loaded, Seed seed);

/// All top-level keys of a scenario in this market.
Words scenario_keys(Market market);

} // namespace bidwidth
