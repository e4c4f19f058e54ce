#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/graph/service/paths.hpp"

namespace bidwidth {
namespace {

/// `choose` picks a route, given each link's least room over some rounds. It must be monotone: if
/// it finds no route, it finds none with less room either.
template <class ChooseRoute>
std::optional<Route> earliest_plan_by(const CalendarGoods& goods, const LinkBandwidths& room,
                                      BidderId bidder, const ChooseRoute& choose) {
    const Window& window = goods.window_of(bidder);
    if (!window.is_open()) return std::nullopt;
    const auto route_in = [&](Slots slots) -> std::optional<Route> {
        return choose(goods.least_in(room, slots));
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
        // This start would meet every shortage that blocked the previous one.
        if (first > placements.firsts.from && is_like_the_last(slots.from)) continue;
        if (const std::optional<Route> route = route_in(slots)) {
            goods.append(*route, slots, plan);
            return plan;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Route> earliest_plan(const Auction& auction, const CalendarGoods& goods,
                                   const LinkBandwidths& room, BidderId bidder, Bandwidth demand) {
    return earliest_plan_by(
        goods, room, bidder, [&](const LinkBandwidths& least) -> std::optional<Route> {
            return fewest_hops(*auction.network, least, auction.requests[bidder], demand);
        });
}

Allocation admit(const Auction& auction, const CalendarGoods& goods, const Admission& admission,
                 Payments payments) {
    validate(auction);
    LinkBandwidths room = goods.room();
    Allocation allocation;
    for (const AdmissionTurn& turn : admission.turns) {
        const Request& request = auction.requests[turn.bidder];
        std::optional<Route> plan = earliest_plan_by(
            goods, room, turn.bidder, [&](const LinkBandwidths& least) -> std::optional<Route> {
                return route_by_rules(*auction.network, least, request, admission.routing,
                                      turn.keep_free);
            });
        if (!plan) continue;
        for (const LinkId good : *plan) room[good] -= request.demand;
        allocation.push_back({turn.bidder, std::move(*plan), payments.of(turn.bidder, turn.price)});
    }
    return allocation;
}

} // namespace bidwidth
