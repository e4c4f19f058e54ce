#pragma once

#include "sim/input/topology/topology_draft.hpp"

namespace bidwidth {

/// If nodes are created by the links that name them, a second spelling makes a second node. This
/// adds a note on names that differ only in case, accents or blanks.
void note_similar_names(const TopologyDraft& draft, Notes& notes);

} // namespace bidwidth
