#pragma once

#include "sim/model/topology.hpp"
#include "sim/text/input_error.hpp"

namespace bidwidth {

struct DraftLink {
    NodeId from{};
    NodeId to{};
    std::optional<Bandwidth> capacity; ///< 0: nothing can cross it
    std::string name;                  ///< empty: known by its position
    Location where;
    LinkFacts facts{};
    bool is_a_return = false; ///< the second arc of a link that the file has both ways
};

/// A topology as its file gives it. Every reader and generator produces one.
struct TopologyDraft {
    Location where;
    std::string name;
    Direction direction = Direction::undirected;
    Nodes nodes;
    std::vector<DraftLink> links;
    TrafficMatrix demands;
    /// The names of numbers on links that were not read. One may have been meant as the capacity.
    std::vector<std::string> unused_numbers{};
    bool has_numbered_nodes = false; ///< their names are only their positions
    bool is_geographic = true;       ///< if not, positions are only a drawing
    Notes delay_notes{};             ///< of interest only where delays are used
};

} // namespace bidwidth
