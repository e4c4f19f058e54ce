#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/service/paths.hpp"

namespace bidwidth {
namespace {

/// The first start, from that of `time` on, at which the link has room for a whole circuit.
Ticks first_start_on(const RoomOverTime& room, const Window& window, Interval time,
                     Bandwidth need) {
    while (time.finish <= window.deadline) {
        const Ticks shortage = room.first_below(time, need);
        if (shortage == time.finish) return time.start;
        if (time.finish == window.deadline) break;
        time = window.from(room.first_with({shortage, window.deadline}, need));
    }
    return for_ever;
}

/// Finds routes at one time after another, and remembers until when each link is of no use.
class RoutesOverTime {
public:
    /// The arguments must outlive it.
    RoutesOverTime(const Calendar& calendar, const RouteRule& rule)
        : calendar_{&calendar}, rule_{&rule}, room_(calendar.link_count(), Bandwidth::max()) {}

    /// `first_use(link)` is the first start, from that of `time` on, at which the link has room.
    template <class FirstUse>
    std::optional<Route> route_for(Interval time, const FirstUse& first_use) {
        std::erase_if(blocked_, [&](const Blocked& one) -> bool {
            if (one.until <= time.start) room_[one.link] = Bandwidth::max();
            return one.until <= time.start;
        });
        const auto look_at = [&](LinkId link) -> void {
            const Ticks first = first_use(link);
            if (first == time.start) return;
            blocked_.push_back({link, first});
            room_[link] = {};
        };
        for (const LinkId link : rule_->ranks_routes ? IdRange<LinkId>{0} : room_.ids()) {
            if (room_[link].is_zero()) continue;
            room_[link] = calendar_->least_room(link, time);
            if (room_[link] < rule_->need(link)) look_at(link);
        }
        // Looking a link up takes longer than a search, so only those of the best route are.
        for (;;) {
            std::optional<Route> route = rule_->choose(room_);
            if (!route || !rule_->ranks_routes) return route;
            const std::size_t known = blocked_.size();
            std::ranges::for_each(*route, look_at);
            if (blocked_.size() == known) return route;
        }
    }

    /// Until then no route can be found that the last search did not.
    Ticks next_gain() const {
        return blocked_.empty() ? for_ever : std::ranges::min(blocked_, {}, &Blocked::until).until;
    }

private:
    struct Blocked {
        LinkId link;
        Ticks until;
    };

    const Calendar* calendar_;
    const RouteRule* rule_;
    LinkBandwidths room_;
    std::vector<Blocked> blocked_;
};

Schedule earliest_circuit(const Calendar& calendar, const Window& window, const RouteRule& rule) {
    RoutesOverTime routes{calendar, rule};
    for (Ticks start = window.earliest; start != for_ever; start = routes.next_gain()) {
        const Interval time = window.from(start);
        std::optional<Route> route = routes.route_for(time, [&](LinkId link) -> Ticks {
            return first_start_on(calendar.room_on(link), window, time, rule.need(link));
        });
        if (route) return {{time, std::move(*route)}};
    }
    return {};
}

} // namespace

RouteRule by_fewest_hops(const Network& network, const Request& request, Bandwidth demand) {
    return {[demand](LinkId) -> Bandwidth { return demand; },
            [&network, &request, demand](const LinkBandwidths& room) -> std::optional<Route> {
                return fewest_hops(network, room, request, demand);
            },
            request.is_a_plain_pair()};
}

RouteRule on_the_route(const Route& route, Bandwidth demand) {
    return {[demand](LinkId) -> Bandwidth { return demand; },
            [&route, demand](const LinkBandwidths& room) -> std::optional<Route> {
                const auto fits = [&](LinkId link) -> bool { return room[link] >= demand; };
                return std::ranges::all_of(route, fits) ? std::optional{route} : std::nullopt;
            },
            true};
}

Ticks take_earliest_time(const Calendar& calendar, const Window& window, Interval time,
                         Ticks wanted, const RouteRule& rule, Schedule& schedule) {
    RoutesOverTime routes{calendar, rule};
    while (time.start < time.finish && wanted > 0) {
        std::optional<Route> route =
            routes.route_for({time.start, time.start + 1}, [&](LinkId link) -> Ticks {
                return calendar.room_on(link).first_with(time, rule.need(link));
            });
        Ticks next = std::min(time.finish, routes.next_gain());
        if (route) {
            next = std::min(next, window.after(time.start, wanted));
            for (const LinkId link : *route)
                next = calendar.room_on(link).first_below({time.start, next}, rule.need(link));
            extend(schedule, {{time.start, next}, std::move(*route)});
            wanted -= next - time.start;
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
        const RouteRule rule{
            [&](LinkId link) -> Bandwidth {
                return request.demand +
                       kept_free_on(link, *auction.network, admission.routing, turn.keep_free);
            },
            [&](const LinkBandwidths& least) -> std::optional<Route> {
                return route_by_rules(*auction.network, least, request, admission.routing,
                                      turn.keep_free);
            },
            request.is_a_plain_pair() && !admission.routing.takes_the_widest &&
                admission.routing.ties == Ties::first && !admission.routing.max_detour};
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
