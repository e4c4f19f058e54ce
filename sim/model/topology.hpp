#pragma once

#include "algorithms/routing/network.hpp"

#include <optional>
#include <string>

namespace bidwidth {

struct Coordinates {
    double longitude = 0;
    double latitude = 0;

    bool operator==(const Coordinates&) const = default;
};

struct Node {
    std::string name; ///< unique
    std::optional<Coordinates> position;
    std::optional<double> weight; ///< its mass in the gravity model

    bool operator==(const Node&) const = default;
};

using Nodes = IdVector<NodeId, Node>;

struct Demand {
    NodeId from{};
    NodeId to{};
    Bandwidth volume;       ///< positive
    std::uint32_t line = 0; ///< in its file, for messages
};

/// A pair may have several entries.
using TrafficMatrix = std::vector<Demand>;

/// What a file says of a link, besides its ends and its capacity.
struct LinkFacts {
    std::optional<Delay> delay{};
    std::vector<std::string> risk_groups{};
};

/// A network with the names that users know it by.
struct Topology {
    std::string name;
    Nodes nodes;
    IdVector<LinkId, std::string>
        link_names; ///< unique, but for the two directions of a duplex link
    Network network;
    TrafficMatrix demands; ///< those in its file
    IdVector<LinkId, LinkFacts> link_facts{};
    bool is_geographic = true; ///< if not, positions are only a drawing
};

} // namespace bidwidth
