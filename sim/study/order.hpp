#pragma once

// An order holds the arguments of a command or of a Python call, in a form common to both.

#include "sim/plugin/catalogue.hpp"
#include "sim/scenario/plan.hpp"

namespace bidwidth {

struct ScenarioOrder {
    Value scenario; ///< the name of a file or of a shipped scenario, or the scenario itself
    std::vector<Override> overrides{};
    Catalogue catalogue{};
    bool names_its_mechanisms = false; ///< Otherwise the plug-ins join the scenario's own.
    Reading reading{};
};

struct StudyOrder {
    std::optional<Value> topologies{}; ///< a list, which becomes the `topology` axis
    /// Each has a list of values. They replace the scenario's axes with the same key.
    std::vector<Override> axes{};
    std::vector<Override> settings{}; ///< other keys of the scenario's `study`
    Shard shard{};
};

/// Reads I/N.
Shard read_shard(const std::optional<Field>& field);

// Both throw InputError for bad input, or for a plug-in that the scenario names but the catalogue
// lacks.

/// Also throws a Refusal for a mechanism that does not run in the scenario's market.
LoadedScenario load_runnable_scenario(ScenarioOrder order);
/// Returns a plan that has passed check_all_points. A key that the order overrides is no longer
/// varied.
StudyPlan plan_of(ScenarioOrder order, const StudyOrder& study);

} // namespace bidwidth
