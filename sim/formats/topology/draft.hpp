#pragma once

#include "sim/formats/text/value.hpp"
#include "sim/formats/topology/topology_draft.hpp"

namespace bidwidth {

/// What a file is read for. Some formats, such as a square matrix, may hold either.
enum class Wanted : std::uint8_t { network, demands };

/// Empty, or what spreadsheets, R and Python write for a missing number.
bool is_blank_cell(std::string_view text);

/// Leaves out demands of 0 and those from a node to itself, with one note for all.
class DemandCollector {
public:
    /// A bare `volume` is in `unit`.
    void add(NodeId from, NodeId to, const Value& volume, std::string_view unit);
    TrafficMatrix finish(const Location& file, Notes& notes);

private:
    TrafficMatrix demands_;
    std::size_t skipped_ = 0;
};

/// What the scenario says about links without a capacity.
struct CapacityRules {
    std::optional<Bandwidth> default_capacity;
    bool scaled_to_b = false;
};

/// For formats whose labels may repeat or be missing. `ids` are the file's own, and unique.
/// A repeated label becomes LABEL#ID, and a missing one the id.
void name_nodes_apart(Nodes& nodes, const IdVector<NodeId, std::string>& ids, const Location& where,
                      Notes& notes);

void drop_loops(TopologyDraft& draft, Notes& notes);

/// Adds a note that an editor's group nodes were left out, if there were any.
void note_groups(const TopologyDraft& draft, std::size_t groups, Notes& notes);
/// Drops the positions if all are (0, 0), which some tools write when they have none.
void forget_positions_at_origin(Nodes& nodes);

void add_unused_number(TopologyDraft& draft, const std::string& name);
std::string unused_numbers_text(const TopologyDraft& draft);
/// The end of a message about missing capacities, which names the unused numbers. May be empty.
std::string unused_numbers_hint(const TopologyDraft& draft);

void check_size(const TopologyDraft& draft);
/// Refuses repeated ids.
IdVector<LinkId, std::string> link_names_of(const TopologyDraft& draft);
/// Counts the links of capacity 0.
std::size_t count_closed_links(const TopologyDraft& draft);
/// The capacities that the file gives, sorted, including any of 0.
std::vector<Bandwidth> known_capacities(const TopologyDraft& draft);
/// Of two middle values the lower, so that it is a speed that the network really has.
inline Bandwidth median_of(const std::vector<Bandwidth>& sorted) {
    return sorted[(sorted.size() - 1) / 2];
}

/// Fills in capacities and link names, and leaves out links of capacity 0.
Topology complete(TopologyDraft draft, const CapacityRules& rules, Notes& notes);

/// If nodes are created by the links that name them, a second spelling makes a second node. This
/// adds a note on names that differ only in case, accents or blanks.
void note_similar_names(const TopologyDraft& draft, Notes& notes);

} // namespace bidwidth
