#include "algorithms/routing/cspf.hpp"

#include "algorithms/routing/service/need.hpp"

namespace bidwidth {

Allocation cspf(const Auction& auction, Payments payments) {
    validate(auction);
    LinkBandwidths room = auction.available;
    Allocation allocation;
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        if (request.demand > auction.max_demand) continue;
        std::optional<Route> route = fewest_hops(*auction.network, room, request, request.demand);
        if (!route) continue;
        for (const LinkId link : *route) room[link] -= request.demand;
        allocation.push_back({bidder, std::move(*route), payments.of(bidder, 0)});
    }
    return allocation;
}

} // namespace bidwidth
