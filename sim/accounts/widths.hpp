#pragma once

#include "algorithms/routing/auction.hpp"
#include <map>

namespace bidwidth {

/// Bottleneck bandwidths: the largest demand that can join a set of terminals.
class Widths {
public:
    /// `room` is each link's residual capacity. The network must outlive this object.
    Widths(const Network& network, LinkBandwidths room)
        : network_{&network}, room_{std::move(room)} {}
    Bandwidth of(std::span<const NodeId> terminals);
    /// Whether some route that meets the request's service has room for `demand`.
    bool admit(const Request& request, Bandwidth demand);

private:
    const Network* network_;
    LinkBandwidths room_;
    std::map<NodeId, IdVector<NodeId, Bandwidth>> by_source_;
    std::size_t searches_ = 0;
};

/// Links without room for `demand` that keep the request from a route: a cut around its source, or
/// with a service, those on its least blocked route. Empty if it has no route even with room.
std::vector<LinkId> links_without_room(const Network& network, const LinkBandwidths& room,
                                       const Request& request, Bandwidth demand);

} // namespace bidwidth
