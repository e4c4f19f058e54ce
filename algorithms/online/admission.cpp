#include "algorithms/online/admission.hpp"

#include "algorithms/routing/cspf.hpp"

namespace bidwidth {

Admission Admission::first_come(const Auction& auction) {
    Admission admission;
    admission.give_turns_in_order(auction);
    return admission;
}

void Admission::give_turns_in_order(const Auction& auction) {
    turns.clear();
    turns.reserve(auction.requests.size());
    for (const BidderId bidder : auction.requests.ids()) {
        if (auction.requests[bidder].demand <= auction.max_demand) turns.push_back({bidder});
    }
}

Allocation admit(const Auction& auction, const Admission& admission, Payments payments) {
    validate(auction);
    // A single turn needs no copy of the room.
    const bool has_several = admission.turns.size() > 1;
    LinkBandwidths left = has_several ? auction.available : LinkBandwidths{};
    const LinkBandwidths& room = has_several ? left : auction.available;
    Allocation allocation;
    for (const auto& [bidder, keep_free, price] : admission.turns) {
        const Request& request = auction.requests[bidder];
        std::optional<Route> route =
            route_by_rules(*auction.network, room, request, admission.routing, keep_free);
        if (!route) continue;
        if (has_several) {
            for (const LinkId link : *route) left[link] -= request.demand;
        }
        allocation.push_back({bidder, std::move(*route), payments.of(bidder, price)});
    }
    return allocation;
}

Allocation cspf(const Auction& auction, Payments payments) {
    return admit(auction, Admission::first_come(auction), payments);
}

} // namespace bidwidth
