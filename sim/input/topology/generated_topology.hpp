#pragma once

#include "sim/input/topology/draft.hpp"
#include "sim/model/random.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// A map with the key `generate`. Random shapes use the scenario's seed unless they give one.
TopologyDraft read_generated_topology(const Field& topology, Seed scenario_seed);

} // namespace bidwidth
