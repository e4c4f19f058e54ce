#pragma once

#include "sim/input/topology/topology_draft.hpp"

namespace bidwidth {

// Links without a capacity are written without one, so that a scenario's defaults still apply.
std::string graphml_text(const TopologyDraft& topology);
/// For drawing, so without demands and weights.
std::string dot_text(const TopologyDraft& topology);

} // namespace bidwidth
