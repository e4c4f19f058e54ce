#include "algorithms/calendar/first_come.hpp"

#include "algorithms/routing/service/need.hpp"

namespace bidwidth {

std::optional<Route> earliest_plan(const Auction& auction, const CalendarGoods& goods,
                                   const LinkBandwidths& room, BidderId bidder, Bandwidth demand) {
    const Window& window = goods.window_of(bidder);
    if (!window.is_open()) return std::nullopt;
    const auto route_in = [&](Slots slots) -> std::optional<Route> {
        return fewest_hops(*auction.network, goods.least_in(room, slots), auction.requests[bidder],
                           demand);
    };
    const auto is_like_the_last = [&](Slot slot) -> bool {
        return std::ranges::equal(goods.row(room, slot), goods.row(room, slot - 1));
    };
    Route plan;
    if (window.may_pause()) {
        const Slots all = goods.slots_of(window.touched());
        Ticks left = window.duration.value();
        std::optional<Route> route;
        for (Slot slot = all.from; slot < all.until && left > 0; ++slot) {
            if (slot == all.from || !is_like_the_last(slot)) route = route_in({slot, slot + 1});
            if (!route) continue;
            goods.append(*route, {slot, slot + 1}, plan);
            left -= window.time_in(goods.rounds_of(slot));
        }
        return left <= 0 ? std::optional{std::move(plan)} : std::nullopt;
    }
    const Placements placements = window.placements();
    for (RoundIndex first = placements.firsts.from; first < placements.firsts.until; ++first) {
        const Slots slots = goods.slots_of(placements.from(first));
        // Such a start meets all that kept the one before it out.
        if (first > placements.firsts.from && is_like_the_last(slots.from)) continue;
        if (const std::optional<Route> route = route_in(slots)) {
            goods.append(*route, slots, plan);
            return plan;
        }
    }
    return std::nullopt;
}

Allocation first_come(const Auction& auction, const CalendarGoods& goods, Payments payments) {
    validate(auction);
    LinkBandwidths room = goods.room();
    Allocation allocation;
    for (const BidderId bidder : auction.requests.ids()) {
        const Bandwidth demand = auction.requests[bidder].demand;
        if (demand > auction.max_demand) continue;
        std::optional<Route> plan = earliest_plan(auction, goods, room, bidder, demand);
        if (!plan) continue;
        for (const LinkId good : *plan) room[good] -= demand;
        allocation.push_back({bidder, std::move(*plan), payments.of(bidder, 0)});
    }
    return allocation;
}

} // namespace bidwidth
