#pragma once

// What a command or a call from Python asks for, whichever way it was spelt.

#include "sim/plugin/catalogue.hpp"
#include "sim/study/plan.hpp"

namespace bidwidth {

struct ScenarioOrder {
    Value scenario; ///< the name of a file or of a shipped scenario, or the scenario itself
    std::vector<Override> overrides{};
    Catalogue catalogue{};
    bool names_its_mechanisms = false; ///< Otherwise the plug-ins join the scenario's own.
    Reading reading{};
};

struct StudyOrder {
    std::optional<Value> topologies{}; ///< a list
    /// Each has a list of values. They replace the scenario's axes with the same key.
    std::vector<Override> axes{};
    std::vector<Override> settings{}; ///< other keys of the scenario's `study`
};

// Both throw InputError for bad input, or for a plug-in that only the scenario has named.

/// Also throws a Refusal for a mechanism that does not run in the scenario's market.
LoadedScenario load_runnable_scenario(ScenarioOrder order);
/// All its points are checked. A key that the order overrides is no longer varied.
StudyPlan plan_of(ScenarioOrder order, const StudyOrder& study);

} // namespace bidwidth
