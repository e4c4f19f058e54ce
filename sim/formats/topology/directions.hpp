#pragma once

#include "sim/formats/topology/topology_draft.hpp"

namespace bidwidth {

/// The directions in which a file lets traffic cross one link.
enum class Way : std::uint8_t { both, forward, backward };

/// The direction of an edge, from the arrowheads that are drawn at its ends.
inline Way way_of_arrows(bool at_source, bool at_target) {
    if (at_source == at_target) return Way::both;
    return at_target ? Way::forward : Way::backward;
}

/// Makes the network directed if any link is one-way. Each two-way link then gets a reverse arc,
/// which is appended so that the links keep their ids. `ways` has one entry for each link.
void settle_direction(TopologyDraft& draft, const std::vector<Way>& ways, Notes& notes);

std::size_t count_links_listed_both_ways(const TopologyDraft& draft);

/// In an undirected network, a link from a to b beside one from b to a was likely meant as an arc.
void note_links_listed_both_ways(const TopologyDraft& draft, Notes& notes);

/// A scenario's `direction`.
enum class LinkUse : std::uint8_t { shared, duplex, one_way };
/// Overrides what the file says. A duplex network is left undirected, with one entry for each link.
void impose_direction(TopologyDraft& draft, LinkUse use, Notes& notes);

} // namespace bidwidth
