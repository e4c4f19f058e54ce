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

/// Traffic on a link that is not for sale. At most one of the two is positive.
struct BackgroundTraffic {
    Bandwidth amount{};
    double percent = 0; ///< of the link's capacity
};

/// What a file says of a link, besides its ends and its capacity.
struct LinkFacts {
    std::optional<Delay> delay{};
    std::vector<std::string> risk_groups{};
    std::optional<double> length{}; ///< in km
    std::optional<double> metric{}; ///< its cost to a routing protocol
    std::optional<BackgroundTraffic> background{};
};

/// A network with the names that users know it by.
struct Topology {
    std::string name;
    Nodes nodes;
    IdVector<LinkId, std::string>
        link_names;        ///< unique, but for the two directions of a duplex link
    Network network;       ///< with the capacities that are for sale
    TrafficMatrix demands; ///< those in its file
    IdVector<LinkId, LinkFacts> link_facts{};
    bool is_geographic = true;   ///< if not, positions are only a drawing
    LinkBandwidths background{}; ///< empty if no link has any

    Bandwidth background_on(LinkId link) const {
        return background.empty() ? Bandwidth{} : background[link];
    }
    /// What is for sale, and the background.
    Bandwidth capacity_of(LinkId link) const {
        return network.links()[link].capacity + background_on(link);
    }
    LinkBandwidths capacities() const {
        LinkBandwidths whole = network.capacities();
        for (const LinkId link : background.ids()) whole[link] += background[link];
        return whole;
    }
    /// Each capacity includes its link's background traffic, and must exceed it.
    void set_capacities(LinkBandwidths whole) {
        for (const LinkId link : background.ids()) whole[link] -= background[link];
        network = network.with_capacities(whole);
    }
};

} // namespace bidwidth
