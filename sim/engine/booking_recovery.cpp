// The part of Recovery that is for bookings.

#include "algorithms/graph/service/paths.hpp"
#include "sim/engine/recovery.hpp"

namespace bidwidth {

void Recovery::attend_to(FlowId id, bool was_hit) {
    Flow& flow = flow_of(id);
    const bool was_paused = flow.state == Flow::State::paused && !flow.current.route.empty();
    const std::optional<LinkId> failed =
        flow.state != Flow::State::booked ? first_link_down(flow.current.route) : std::nullopt;
    if (failed) flow.hit_on = failed;
    if (failed || was_paused) {
        const Fate fate = leave_the_links_that_are_down(id);
        if (was_hit) flows_->disruptions_.push_back({flow, failed, 0, fate});
        if (was_hit && fate == Fate::paused) flows_->disruptions_.back().flow.current.route.clear();
    }
    if (flow.missed == 0) return;

    const bool may_pause = window_of(flow.bidder, *flows_->market_).may_pause();
    if (may_pause) make_up(id);
    const bool is_idle = flow.current.route.empty();
    const bool runs = flow.state == Flow::State::running;
    // While a link is still to be repaired, a transfer may yet make up for more.
    const bool is_final = may_pause && flow.missed > 0
                              ? !scene_->health.has_a_suspended_link() ||
                                    (is_idle && flow.current.time.finish <= now())
                              : runs || is_idle || flow.missed == 0;
    if (is_final) write_off(id, {flow, flow.hit_on, 0, is_idle ? Fate::dropped : Fate::resumed});
}

Fate Recovery::leave_the_links_that_are_down(FlowId id) {
    const Flow& flow = flow_of(id);
    Fate fate = Fate::rerouted;
    replan(id, [&](Schedule& rest) -> void {
        const auto [time, route] = rest.front();
        if (!first_link_down(route)) return;
        Route other = path_without([&](LinkId link) -> bool { return !scene_->health.is_up(link); },
                                   flow, route);
        if (!other.empty()) fate = Fate::survived;
        if (other.empty()) other = one_path_for(flow, calendar().least_room(time));
        if (!other.empty()) {
            rest.front().route = std::move(other);
            return;
        }
        // It takes the first detour that has room for a while, and keeps its own route besides.
        Schedule detours;
        add_detours(flow, time, detours);
        if (detours.empty()) return;
        Schedule parts;
        extend(parts, {{time.start, detours.front().time.start}, route});
        extend(parts, detours.front());
        extend(parts, {{detours.front().time.finish, time.finish}, route});
        rest.insert(rest.erase(rest.begin()), parts.begin(), parts.end());
    });
    if (flow.state == Flow::State::paused) return Fate::paused;
    if (flow.bidder.request.service.is_protected) flows_->without_backup_.insert(id);
    return fate;
}

void Recovery::clear_for(const KnownOutage& outage) {
    const std::vector<LinkId>& closed = scene_->health.links_of(outage.part);
    // A link can be closed only once nobody holds it, and until then nobody may move onto it.
    for (const LinkId link : closed) calendar().suspend(link, true);
    std::vector<Disruption> records;
    const std::vector<FlowId> hit = clear_links(closed, outage.time, records);
    for (const LinkId link : closed) {
        calendar().suspend(link, scene_->health.is_suspended(link));
        calendar().close(link, outage.time);
    }
    for (std::size_t turn = 0; turn < hit.size(); ++turn)
        account_for(hit[turn], std::move(records[turn]), outage.time);
}

std::vector<FlowId> Recovery::clear_links(const std::vector<LinkId>& closed, Interval time,
                                          std::vector<Disruption>& records) {
    const auto is_hit = [&](const Stretch& stretch) -> bool {
        return stretch.time.within(time).length() > 0 &&
               std::ranges::find_first_of(stretch.route, closed) != stretch.route.end();
    };
    const std::vector<FlowId> hit = flows_->oldest_first([&](const Flow& flow) -> bool {
        return is_hit(flow.current) || std::ranges::any_of(flow.later, is_hit);
    });
    for (const FlowId id : hit) {
        Disruption& record = records.emplace_back();
        replan(id, [&](Schedule& rest) -> void {
            // Its other stretches never overlap this one, so they need not be on the calendar.
            for (const Stretch& stretch : std::exchange(rest, {})) {
                if (is_hit(stretch)) {
                    record =
                        route_around(stretch, stretch.time.within(time), closed, flow_of(id), rest);
                } else {
                    extend(rest, stretch);
                }
            }
        });
    }
    return hit;
}

void Recovery::account_for(FlowId id, Disruption record, Interval outage) {
    const Flow& flow = flow_of(id);
    if (flow.missed > 0) {
        if (window_of(flow.bidder, *flows_->market_).may_pause()) make_up(id);
        const Stretch& last = flow.later.empty() ? flow.current : flow.later.front();
        const bool goes_on =
            !last.route.empty() && last.time.finish > outage.start && outage.finish != for_ever;
        record.fate = goes_on || flow.missed == 0 ? Fate::paused : Fate::dropped;
    }
    write_off(id, std::move(record));
}

Disruption Recovery::route_around(const Stretch& stretch, Interval gap,
                                  const std::vector<LinkId>& closed, Flow& flow,
                                  Schedule& schedule) const {
    const Request& request = flow.bidder.request;
    const auto is_closed = [&](LinkId link) -> bool {
        return std::ranges::count(closed, link) > 0;
    };
    const Route spared = path_without(is_closed, flow, stretch.route);
    Disruption record{flow, *std::ranges::find_if(stretch.route, is_closed), 0,
                      spared.empty() ? Fate::rerouted : Fate::survived};
    Route& shown = record.flow.current.route;
    shown =
        fewest_hops(*flows_->network_, calendar().least_room(stretch.time), request, request.demand)
            .value_or(Route{});
    if (!shown.empty()) {
        extend(schedule, {stretch.time, shown});
        return record;
    }
    Schedule meanwhile;
    if (spared.empty()) {
        flow.missed += add_detours(flow, gap, meanwhile);
    } else {
        meanwhile.push_back({gap, spared});
    }
    if (!meanwhile.empty()) shown = meanwhile.front().route;
    extend(schedule, {{stretch.time.start, gap.start}, stretch.route});
    for (Stretch& part : meanwhile) extend(schedule, std::move(part));
    extend(schedule, {{gap.finish, stretch.time.finish}, stretch.route});
    return record;
}

Ticks Recovery::add_detours(const Flow& flow, Interval time, Schedule& schedule) const {
    Request request = flow.bidder.request;
    request.service.is_protected = false;
    return take_earliest_time(calendar(), {}, time, time.length(),
                              by_fewest_hops(*flows_->network_, request, request.demand), schedule);
}

void Recovery::make_up(FlowId id) {
    Flow& flow = flow_of(id);
    const Window window = window_of(flow.bidder, *flows_->market_);
    const Request& request = flow.bidder.request;
    const RouteRule rule = by_fewest_hops(*flows_->network_, request, request.demand);
    replan(id, [&](Schedule& rest) -> void {
        const Schedule before = std::exchange(rest, {});
        Ticks free_from = std::max(now(), window.earliest);
        const auto fill_until = [&](Ticks finish) -> void {
            flow.missed = take_earliest_time(calendar(), window, {free_from, finish}, flow.missed,
                                             rule, rest);
        };
        for (const Stretch& stretch : before) {
            fill_until(stretch.time.start);
            extend(rest, stretch);
            free_from = stretch.time.finish;
        }
        fill_until(window.deadline);
    });
}

void Recovery::write_off(FlowId id, Disruption record) {
    Flow& flow = flow_of(id);
    const Ticks missed = std::exchange(flow.missed, 0);
    // Of a booking that lasts for ever, a finite time is no share, and an endless one is all.
    const Stretch& last = flow.later.empty() ? flow.current : flow.later.front();
    const bool lasts = last.time.finish == for_ever;
    const std::optional<Ticks> duration = window_of(flow.bidder, *flows_->market_).duration;
    const Fraction share = duration ? ratio_of(missed, *duration) : static_cast<Fraction>(!lasts);
    record.lost_share = std::min(share, 1 - flow.lost);
    flow.lost += record.lost_share;
    flows_->disruptions_.push_back(std::move(record));
    if (flow.current.route.empty()) flows_->flows_.erase(id);
}

void Recovery::give_up() {
    std::vector<LinkId> closed;
    for (const LinkId link : calendar().links()) {
        if (scene_->health.is_suspended(link)) closed.push_back(link);
    }
    const Interval ever_after{now(), for_ever};
    std::vector<Disruption> records;
    const std::vector<FlowId> hit = clear_links(closed, ever_after, records);
    for (std::size_t turn = 0; turn < hit.size(); ++turn)
        account_for(hit[turn], std::move(records[turn]), ever_after);
    for (const FlowId id : flows_->oldest_first(&Flow::missed))
        account_for(id, {flow_of(id), flow_of(id).hit_on}, ever_after);
}

void Recovery::replan(FlowId id, const std::function<void(Schedule&)>& edit) {
    Flow& flow = flow_of(id);
    ++flows_->moves_;
    std::vector<HeldStretch>& past = flows_->past_;
    const std::size_t logged = past.size();
    flows_->stop(flow, now());
    flow.current.time.start = std::max(now(), flow.current.time.start);
    Schedule rest;
    if (!flow.current.route.empty()) rest.push_back(flow.current);
    rest.insert(rest.end(), flow.later.rbegin(), flow.later.rend());
    for (const Stretch& stretch : rest) calendar().release(stretch, flow.bidder.request.demand);

    edit(rest);
    for (Stretch& stretch : std::exchange(rest, {})) extend(rest, std::move(stretch));

    for (const Stretch& stretch : rest) flows_->book(stretch, flow);
    flow.current = rest.empty() ? flows_->idle_stretch(flow, scene_->now) : rest.front();
    flow.later.assign(rest.rbegin(), rest.rend() - (rest.empty() ? 0 : 1));
    flows_->await(id, flow, *scene_);
    // A stretch that goes on as it was stays one row of holds.csv.
    if (past.size() > logged && flow.state == Flow::State::running &&
        past.back().stretch.route == flow.current.route) {
        flow.current.time.start = past.back().stretch.time.start;
        past.pop_back();
    }
}

} // namespace bidwidth
