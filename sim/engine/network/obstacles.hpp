#pragma once

#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// Links without room for `demand` that keep the request from a route: a cut around its source, or
/// with a service, those on its least blocked route. Empty if it has no route even with room.
std::vector<LinkId> links_without_room(const Network& network, const LinkBandwidths& room,
                                       const Request& request, Bandwidth demand);

} // namespace bidwidth
