#pragma once

#include "algorithms/routing/auction.hpp"

#include <map>

namespace bidwidth {

/// The largest demand that could reach all of some terminals over links with this much room.
class Widths {
public:
    /// The network must outlive them.
    Widths(const Network& network, LinkBandwidths room)
        : network_{&network}, room_{std::move(room)} {}
    Bandwidth of(std::span<const NodeId> terminals);
    /// Whether a route for the request, with its service, has that much room.
    bool admit(const Request& request, Bandwidth demand);

private:
    const Network* network_;
    LinkBandwidths room_;
    std::map<NodeId, IdVector<NodeId, Bandwidth>> by_source_;
};

} // namespace bidwidth
