#include "sim/engine/recovery.hpp"

#include "algorithms/graph/service/paths.hpp"

namespace bidwidth {

void Recovery::react_to(const LinkHealth::News& news) {
    const std::size_t first_record = flows_->disruptions_.size();
    if (!flows_->calendar_) {
        if (news.any_failure) reroute_or_drop();
        return restore_backups(first_record);
    }
    calendar().pass_time_to(now());
    for (const LinkId link : calendar().links())
        calendar().suspend(link, scene_->health.is_suspended(link));
    for (const KnownOutage& outage : news.announced) clear_for(outage);
    const auto needs_help = [&](const Flow& flow) -> bool {
        return flow.missed > 0 || flow.state == Flow::State::paused ||
               (flow.state == Flow::State::running && first_link_down(flow.current.route));
    };
    for (const FlowId id : flows_->oldest_first(needs_help))
        attend_to(id, flow_of(id).state == Flow::State::running);
    restore_backups(first_record);
}

void Recovery::reroute_or_drop() {
    const auto is_down = [&](LinkId link) -> bool { return !scene_->health.is_up(link); };
    const std::vector<FlowId> hit = flows_->oldest_first(
        [&](const Flow& flow) -> bool { return first_link_down(flow.current.route).has_value(); });
    std::vector<Disruption> records;
    for (const FlowId id : hit) {
        Flow& flow = flow_of(id);
        records.push_back({{}, first_link_down(flow.current.route)});
        move(flow, path_without(is_down, flow, flow.current.route));
        if (!flow.current.route.empty()) records.back().fate = Fate::survived;
    }
    for (std::size_t turn = 0; turn < hit.size(); ++turn) {
        Flow& flow = flow_of(hit[turn]);
        Disruption& record = records[turn];
        if (flow.current.route.empty()) {
            move(flow, one_path_for(flow, room_for(flow)));
            if (!flow.current.route.empty()) record.fate = Fate::rerouted;
        }
        record.flow = flow;
        if (record.fate != Fate::dropped) {
            if (flow.bidder.request.service.is_protected) flows_->without_backup_.insert(hit[turn]);
            continue;
        }
        // A flow that was to last for ever loses everything: that is the limit of long durations.
        const Time duration = flow.bidder.duration;
        const Time had = scene_->now - Time::from_ticks(flow.current.time.start);
        record.lost_share =
            duration == Time::never() || duration.is_zero() ? 1 : (duration - had) / duration;
        flows_->without_backup_.erase(hit[turn]);
        flows_->flows_.erase(hit[turn]);
    }
    std::ranges::move(records, std::back_inserter(flows_->disruptions_));
}

void Recovery::move(Flow& flow, Route route) {
    ++flows_->moves_;
    flows_->unload(flow);
    flow.current.route = std::move(route);
    flows_->load(flow);
}

/// A flow that was hit at this instant shows its new backup in the record of that hit.
void Recovery::restore_backups(std::size_t first_record) {
    std::vector<Disruption>& records = flows_->disruptions_;
    std::erase_if(flows_->without_backup_, [&](FlowId id) -> bool {
        const auto found = flows_->flows_.find(id);
        if (found == flows_->flows_.end()) return true;
        Flow& flow = found->second;
        const Network& network = *flows_->network_;
        if (flow.state != Flow::State::running ||
            !split_route(network, flow.current.route, flow.bidder.request.terminals).backup.empty())
            return true;
        LinkBandwidths room = room_for(flow);
        for (const LinkId link : flow.current.route) room[link] = room[network.opposite(link)] = {};
        Route both = one_path_for(flow, room);
        if (both.empty()) return false;
        both.insert(both.begin(), flow.current.route.begin(), flow.current.route.end());
        if (flows_->calendar_) {
            replan(id, [&](Schedule& rest) -> void { rest.front().route = both; });
        } else {
            move(flow, both);
        }
        const auto own = std::find_if(records.begin() + static_cast<std::ptrdiff_t>(first_record),
                                      records.end(), [&](const Disruption& one) -> bool {
                                          return one.flow.bidder.name == flow.bidder.name;
                                      });
        if (own != records.end()) {
            own->flow.current.route = std::move(both);
        } else {
            records.push_back({.flow = flow, .fate = Fate::new_backup});
        }
        return true;
    });
}

LinkBandwidths Recovery::room_for(const Flow& flow) const {
    if (flows_->calendar_) return calendar().least_room({now(), flow.current.time.finish});
    LinkBandwidths room;
    flows_->list_available(scene_->health, room);
    return room;
}

std::optional<LinkId> Recovery::first_link_down(const Route& route) const {
    const auto link =
        std::ranges::find_if_not(route, std::bind_front(&LinkHealth::is_up, &scene_->health));
    return link != route.end() ? std::optional{*link} : std::nullopt;
}

Route Recovery::path_without(const std::function<bool(LinkId)>& is_lost, const Flow& flow,
                             const Route& route) const {
    const RouteParts parts = split_route(*flows_->network_, route, flow.bidder.request.terminals);
    const Route& other = std::ranges::any_of(parts.working, is_lost) ? parts.backup : parts.working;
    return std::ranges::any_of(other, is_lost) ? Route{} : other;
}

Route Recovery::one_path_for(const Flow& flow, const LinkBandwidths& room) const {
    Request request = flow.bidder.request;
    request.service.is_protected = false;
    return fewest_hops(*flows_->network_, room, request, request.demand).value_or(Route{});
}

} // namespace bidwidth
