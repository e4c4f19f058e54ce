#include "algorithms/routing/admission.hpp"

namespace bidwidth {

Admission Admission::first_come(const Auction& auction) {
    Admission admission;
    admission.turns.reserve(auction.requests.size());
    for (const BidderId bidder : auction.requests.ids()) {
        if (auction.requests[bidder].demand <= auction.max_demand)
            admission.turns.push_back({bidder});
    }
    return admission;
}

Allocation admit(const Auction& auction, const Admission& admission, Payments payments) {
    validate(auction);
    LinkBandwidths room = auction.available;
    Allocation allocation;
    for (const auto& [bidder, keep_free, price] : admission.turns) {
        const Request& request = auction.requests[bidder];
        std::optional<Route> route =
            route_by_rules(*auction.network, room, request, admission.routing, keep_free);
        if (!route) continue;
        for (const LinkId link : *route) room[link] -= request.demand;
        allocation.push_back({bidder, std::move(*route), payments.of(bidder, price)});
    }
    return allocation;
}

} // namespace bidwidth
