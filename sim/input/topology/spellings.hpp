#pragma once

#include "sim/text/topology_draft.hpp"

namespace bidwidth {

/// Where links bring their nodes into being, a second spelling makes a second node. This notes
/// names that differ only in case, accents or blanks.
void note_similar_names(const TopologyDraft& draft, Notes& notes);

} // namespace bidwidth
