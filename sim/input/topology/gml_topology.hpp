#pragma once

#include "sim/input/text_file.hpp"
#include "sim/input/topology/draft.hpp"

namespace bidwidth {

/// GML as the Internet Topology Zoo and NetworkX write it.
TopologyDraft read_gml_topology(const TextFile& file, Notes& notes);

} // namespace bidwidth
