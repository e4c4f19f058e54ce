#pragma once

#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// All that decides which routes can serve a request, besides its demand. Bids with the same need
/// share their searches.
struct Need {
    std::vector<NodeId> terminals; ///< in search order
    Service service{};

    bool is_a_plain_pair() const { return terminals.size() == 2 && service.is_plain(); }
    auto operator<=>(const Need&) const = default;
};

/// Sorts the terminals on an undirected network, so that every order of them gets the same price to
/// the last bit.
Need need_of(const Network& network, const Request& request);

/// A route for the request's need, as it runs from the request's own source.
Route from_own_source(const Network& network, Route route, const Request& request);

/// A pair's two ends. An undirected network is searched from the lower id, so that both directions
/// tie alike.
inline std::pair<NodeId, NodeId> ends_in_search_order(const Network& network,
                                                      const Request& request) {
    const NodeId source = request.terminals.front();
    const NodeId target = request.terminals.back();
    return network.directed() || source < target ? std::pair{source, target}
                                                 : std::pair{target, source};
}

/// The route with the fewest links that meets the request, over links with this much room.
std::optional<Route> fewest_hops(const Network& network, const LinkBandwidths& room,
                                 const Request& request, Bandwidth demand);

} // namespace bidwidth
