#pragma once

#include "algorithms/exact/hindsight/episode.hpp"

namespace bidwidth {

using LinkFlags = IdVector<LinkId, bool>;

/// Marks every link that a route of some bid could use, and perhaps others. Those that stay
/// unmarked are too narrow, too slow, out of reach, or lead only to dead ends.
void mark_usable_links(const Episode& episode, LinkFlags& is_usable);

} // namespace bidwidth
