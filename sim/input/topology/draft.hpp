#pragma once

#include "sim/text/topology_draft.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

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

void check_size(const TopologyDraft& draft);
/// Refuses repeated ids.
IdVector<LinkId, std::string> link_names_of(const TopologyDraft& draft);
/// Sorted.
std::vector<Bandwidth> known_capacities(const TopologyDraft& draft);
/// Of two middle values the lower, so that it is a speed that the network really has.
inline Bandwidth median_of(const std::vector<Bandwidth>& sorted) {
    return sorted[(sorted.size() - 1) / 2];
}

/// Fills in capacities and link names.
Topology complete(TopologyDraft draft, const CapacityRules& rules, Notes& notes);

} // namespace bidwidth
