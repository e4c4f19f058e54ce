#pragma once

#include "sim/input/input_error.hpp"
#include "sim/model/topology.hpp"

namespace bidwidth {

struct DraftLink {
    NodeId from{};
    NodeId to{};
    std::optional<Bandwidth> capacity;
    std::string name; ///< empty: known by its position
    Location where;
};

/// A topology as its file gives it. Every reader and generator produces one.
struct TopologyDraft {
    Location where;
    std::string name;
    Direction direction = Direction::undirected;
    Nodes nodes;
    std::vector<DraftLink> links;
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

/// Fills in capacities and link names, and checks the limits.
Topology complete(TopologyDraft draft, const CapacityRules& rules, Notes& notes);

} // namespace bidwidth
