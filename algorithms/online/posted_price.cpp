#include "algorithms/online/posted_prices.hpp"

#include "algorithms/graph/priced_route.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {

std::optional<Money> take_or_leave(const Auction& auction, const Request& request,
                                   MoneyPerMbps price) {
    const Money asked = price * request.demand.mbps();
    if (!is_eligible(auction, request) || request.value < asked) return std::nullopt;
    return std::clamp(reserve_price(auction, request), asked, request.value);
}

Allocation posted_price(const Auction& auction, PriceRange range, Payments payments) {
    validate(auction);
    LinkBandwidths room = auction.available;
    const auto price_of = [&](LinkId link) -> MoneyPerMbps {
        const double utilization = 1 - (room[link] / auction.network->links()[link].capacity);
        return range.empty * std::pow(range.full / range.empty, utilization);
    };
    LinkCosts<double> prices;
    for (const LinkId link : room.ids()) prices.add(price_of(link));

    Allocation allocation;
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        const std::optional<PricedRoute<double>> offer =
            priced_route(auction, where_it_fits(prices, room, request.demand), request.terminals,
                         request.service);
        const std::optional<Money> paid =
            offer ? take_or_leave(auction, request, offer->price) : std::nullopt;
        if (!paid) continue;
        for (const LinkId link : offer->route) {
            room[link] -= request.demand;
            prices[link] = price_of(link);
        }
        allocation.push_back({bidder, offer->route, payments.of(bidder, *paid)});
    }
    return allocation;
}

} // namespace bidwidth
