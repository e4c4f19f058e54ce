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

/// A network with the names that users know it by.
struct Topology {
    std::string name;
    Nodes nodes;
    IdVector<LinkId, std::string> link_names; ///< unique
    Network network;
    TrafficMatrix demands; ///< those in its file
};

} // namespace bidwidth
