#pragma once

#include "sim/input/reading.hpp"
#include "sim/input/topology/draft.hpp"
#include "sim/model/random.hpp"

namespace bidwidth {

/// A scenario's `topology`: a file in any format, a generator, or the topology itself.
TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading);

} // namespace bidwidth
