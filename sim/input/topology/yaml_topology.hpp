#pragma once

#include "sim/input/topology/draft.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

TopologyDraft read_yaml_topology(const Field& topology);

/// The inverse of read_yaml_topology.
Value to_value(const TopologyDraft& topology);
Value to_value(const Topology& topology);

} // namespace bidwidth
