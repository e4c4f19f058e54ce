#pragma once

#include "sim/model/topology.hpp"
#include "sim/text/input_error.hpp"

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
    TrafficMatrix demands;
};

} // namespace bidwidth
