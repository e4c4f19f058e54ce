#include "sim/formats/topology/draft.hpp"

#include <set>

namespace bidwidth {

void settle_direction(TopologyDraft& draft, const std::vector<Way>& ways, Notes& notes) {
    std::vector<DraftLink> returns;
    std::size_t one_way = 0;
    for (std::size_t position = 0; position < ways.size(); ++position) {
        DraftLink& link = draft.links[position];
        if (link.from == link.to) continue;
        if (ways[position] == Way::backward) std::swap(link.from, link.to);
        if (ways[position] == Way::both) {
            returns.push_back({link.to, link.from, link.capacity,
                               link.name.empty() ? "" : link.name + "-back", link.where, link.facts,
                               true});
        } else {
            ++one_way;
        }
    }
    if (one_way == 0 && returns.empty()) return;
    draft.direction = one_way > 0 ? Direction::directed : Direction::undirected;
    if (one_way == 0 || returns.empty()) return;
    add_note(notes, draft.where, "one_way",
             "{} links are one-way, so the network is directed; each of the other {} "
             "becomes two arcs, each with its capacity",
             one_way, returns.size());
    draft.links.insert(draft.links.end(), returns.begin(), returns.end());
}

std::size_t count_links_listed_both_ways(const TopologyDraft& draft) {
    std::set<std::pair<NodeId, NodeId>> ends;
    for (const DraftLink& link : draft.links) ends.emplace(link.from, link.to);
    return static_cast<std::size_t>(
        std::ranges::count_if(draft.links, [&](const DraftLink& link) -> bool {
            return ends.contains({link.to, link.from});
        }));
}

void note_links_listed_both_ways(const TopologyDraft& draft, Notes& notes) {
    if (draft.direction == Direction::directed) return;
    const std::size_t twins = count_links_listed_both_ways(draft);
    if (twins == 0) return;
    add_note(
        notes, draft.where, "both_ways",
        "{} of {} links are listed in both directions, and each listing is a link that can be "
        "crossed either way; in a scenario, `direction: one-way` makes each listed link one arc",
        twins, draft.links.size());
}

void impose_direction(TopologyDraft& draft, LinkUse use, Notes& notes) {
    const bool was_directed = draft.direction == Direction::directed;
    std::erase_if(notes, [](const Note& note) -> bool {
        return note.kind == "one_way" || note.kind == "both_ways";
    });
    draft.direction = use == LinkUse::one_way ? Direction::directed : Direction::undirected;
    // Such a pair of arcs is most likely one duplex link already, which would now count twice.
    if (was_directed || use == LinkUse::duplex) note_links_listed_both_ways(draft, notes);
}

} // namespace bidwidth
