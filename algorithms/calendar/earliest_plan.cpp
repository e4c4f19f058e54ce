#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/service/paths.hpp"

namespace bidwidth {
namespace {

/// The first start from `start` on at which the link has room for a whole circuit. It is beyond the
/// latest start if there is none.
Ticks first_start_on(const RoomOverTime& room, const Window& window, Ticks start, Bandwidth need) {
    for (Interval time = window.from(start); time.finish <= window.deadline;) {
        const Ticks shortage = room.first_below(time, need);
        if (shortage == time.finish) return time.start;
        time = window.from(room.first_with({shortage, window.deadline}, need));
    }
    return for_ever;
}

Schedule earliest_circuit(const Calendar& calendar, const Window& window, const RouteRule& rule) {
    IdVector<LinkId, Ticks> first_starts;
    for (Ticks start = window.earliest; start != for_ever;) {
        const Interval time = window.from(start);
        const LinkBandwidths least = calendar.least_room(time);
        if (std::optional<Route> route = rule.choose(least)) return {{time, std::move(*route)}};
        if (!window.has_slack()) break;
        // A later start helps only if it gains a link.
        first_starts.resize(least.size());
        Ticks next = for_ever;
        for (const LinkId link : least.ids()) {
            const Bandwidth need = rule.need(link);
            if (least[link] >= need) continue;
            if (first_starts[link] <= start)
                first_starts[link] = first_start_on(calendar.room_on(link), window, start, need);
            next = std::min(next, first_starts[link]);
        }
        start = next;
    }
    return {};
}

} // namespace

RouteRule by_fewest_hops(const Network& network, const Request& request, Bandwidth demand) {
    return {[demand](LinkId) -> Bandwidth { return demand; },
            [&network, &request, demand](const LinkBandwidths& room) -> std::optional<Route> {
                return fewest_hops(network, room, request, demand);
            }};
}

RouteRule on_the_route(const Route& route, Bandwidth demand) {
    return {[demand](LinkId) -> Bandwidth { return demand; },
            [&route, demand](const LinkBandwidths& room) -> std::optional<Route> {
                const auto fits = [&](LinkId link) -> bool { return room[link] >= demand; };
                return std::ranges::all_of(route, fits) ? std::optional{route} : std::nullopt;
            }};
}

Ticks take_earliest_time(const Calendar& calendar, const Window& window, Interval time,
                         Ticks wanted, const RouteRule& rule, Schedule& schedule) {
    // Each link's room, as of the last time that it came to have, or to lack, what is needed.
    LinkBandwidths room(calendar.link_count());
    IdVector<LinkId, Ticks> crossings(room.size(), time.start);
    while (time.start < time.finish && wanted > 0) {
        Ticks next = time.finish;
        for (const LinkId link : room.ids()) {
            if (crossings[link] == time.start) {
                const RoomOverTime& own = calendar.room_on(link);
                const Bandwidth need = rule.need(link);
                room[link] = calendar.least_room(link, {time.start, time.start + 1});
                crossings[link] =
                    room[link] < need ? own.first_with(time, need) : own.first_below(time, need);
            }
            next = std::min(next, crossings[link]);
        }
        if (std::optional<Route> route = rule.choose(room)) {
            const Ticks finish = std::min(next, window.after(time.start, wanted));
            extend(schedule, {{time.start, finish}, std::move(*route)});
            wanted -= finish - time.start;
            if (window.is_served(wanted)) return 0;
        }
        time.start = next;
    }
    return wanted;
}

Schedule earliest_plan(const Calendar& calendar, const Window& window, const RouteRule& rule) {
    if (!window.is_open()) return {};
    if (!window.may_pause()) return earliest_circuit(calendar, window, rule);
    Schedule schedule;
    return take_earliest_time(calendar, window, window.whole(), window.duration.value(), rule,
                              schedule) > 0
               ? Schedule{}
               : schedule;
}

Allocation admit(const Auction& auction, const Calendar& calendar, const Windows& windows,
                 const Admission& admission, Payments payments) {
    validate(auction);
    std::optional<Calendar> left;
    Allocation allocation;
    for (const AdmissionTurn& turn : admission.turns) {
        const Request& request = auction.requests[turn.bidder];
        const RouteRule rule{[&](LinkId link) -> Bandwidth {
                                 return request.demand + kept_free_on(link, *auction.network,
                                                                      admission.routing,
                                                                      turn.keep_free);
                             },
                             [&](const LinkBandwidths& least) -> std::optional<Route> {
                                 return route_by_rules(*auction.network, least, request,
                                                       admission.routing, turn.keep_free);
                             }};
        Schedule plan = earliest_plan(left ? *left : calendar, windows[turn.bidder], rule);
        if (plan.empty()) continue;
        if (&turn != &admission.turns.back()) {
            if (!left) left = calendar.draft();
            for (const Stretch& stretch : plan) left->hold(stretch, request.demand);
        }
        allocation.push_back(
            award_for(turn.bidder, std::move(plan), payments.of(turn.bidder, turn.price)));
    }
    return allocation;
}

} // namespace bidwidth
