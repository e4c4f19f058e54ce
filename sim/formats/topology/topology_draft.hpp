#pragma once

#include "sim/formats/text/input_error.hpp"
#include "sim/model/topology.hpp"

namespace bidwidth {

struct DraftLink {
    NodeId from{};
    NodeId to{};
    std::optional<Bandwidth> capacity; ///< 0: nothing can cross it
    std::string name;                  ///< if empty, its position is its id
    Location where;
    LinkFacts facts{};
    bool is_a_return = false; ///< the reverse arc added for a two-way link
};

/// A topology as its file gives it. Every reader and generator produces one.
struct TopologyDraft {
    Location where;
    std::string name;
    Direction direction = Direction::undirected;
    Nodes nodes;
    std::vector<DraftLink> links;
    TrafficMatrix demands;
    /// The names of numeric link attributes that were not read. One may be meant as the capacity.
    std::vector<std::string> unused_numbers{};
    bool has_numbered_nodes = false; ///< their names are only their positions
    bool is_geographic = true;       ///< if not, positions are only a drawing
    bool is_generated = false;
    Notes delay_notes{}; ///< shown only if delays are used
};

} // namespace bidwidth
