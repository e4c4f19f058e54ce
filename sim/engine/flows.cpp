#include "sim/engine/flows.hpp"

#include "algorithms/graph/service/paths.hpp"
#include "sim/mechanisms/sale.hpp"

namespace bidwidth {

Flows::Flows(const NetworkMarket& market)
    : network_{&market.topology.network}, loads_(network_->links().size()),
      round_length_{market.round_length} {
    if (!market.has_bookings) return;
    bookings_.emplace(*network_, market.round_length);
    held_ = loads_;
}

void Flows::list_available(const LinkHealth& health, LinkBandwidths& available) const {
    const LinkBandwidths& taken = loads();
    available.resize(taken.size());
    const LinkBandwidths& capacities = network_->capacities();
    for (const LinkId link : taken.ids()) available[link] = capacities[link] - taken[link];
    health.close_links_that_are_down(available);
}

std::vector<HeldStretch> Flows::unfinished_stretches() const {
    if (bookings_) return bookings_->unfinished_stretches();
    std::vector<HeldStretch> stretches;
    stretches.reserve(flows_.size());
    for (const FlowId id : oldest_first([](const Flow& /*flow*/) -> bool { return true; })) {
        const Flow& flow = flows_.at(id);
        stretches.push_back(
            {flow.bidder, {flow.start, flow.start + flow.bidder.duration, flow.route}});
    }
    return stretches;
}

FlowId Flows::admit(Flow&& flow, const LinkHealth& health) {
    check_links(flow.route, &health);
    load(flow);
    check_service(flow.route, flow.bidder.request);
    const FlowId id{admitted_++};
    flows_.emplace(id, std::move(flow));
    return id;
}

FlowId Flows::book(Flow flow, std::vector<TimedStretch> stretches, const LinkHealth& health) {
    for (const TimedStretch& stretch : stretches) {
        // Nobody knows which links will be down in a later round.
        check_links(stretch.route, stretch.start < flow.start + round_length_ ? &health : nullptr);
        check_service(stretch.route, flow.bidder.request);
    }
    const FlowId id{admitted_++};
    bookings_.value().add(id, std::move(flow), std::move(stretches));
    note_the_holds();
    return id;
}

bool Flows::start(FlowId id, const LinkHealth& health) {
    std::optional<Flow> flow = bookings_.value().start(id);
    if (!flow) return false;
    load(*flow);
    return !std::ranges::all_of(flows_.emplace(id, std::move(*flow)).first->second.route,
                                std::bind_front(&LinkHealth::is_up, &health));
}

void Flows::pass_time_to(Time now) {
    if (!bookings_) return;
    bookings_->pass_time_to(now);
    const RoundIndex round = now.ticks() / round_length_.ticks();
    if (std::exchange(round_, round) != round) note_the_holds();
}

void Flows::release(FlowId id) {
    const auto found = flows_.find(id);
    if (found == flows_.end()) return;
    unload(found->second);
    flows_.erase(found);
    without_backup_.erase(id);
    if (bookings_) bookings_->finish_a_stretch(id);
}

std::vector<Disruption> Flows::recover(const LinkHealth& health, Time now) {
    const auto is_down = [&](LinkId link) -> bool { return !health.is_up(link); };
    const std::vector<FlowId> hit = oldest_first(
        [&](const Flow& flow) -> bool { return std::ranges::any_of(flow.route, is_down); });
    std::vector<Disruption> disruptions;
    for (const FlowId id : hit) {
        const Flow& flow = flows_.at(id);
        disruptions.push_back({{}, *std::ranges::find_if(flow.route, is_down)});
        const RouteParts parts = split_route(*network_, flow.route, flow.bidder.request.terminals);
        const Route& other =
            std::ranges::any_of(parts.working, is_down) ? parts.backup : parts.working;
        move(id, std::ranges::any_of(other, is_down) ? Route{} : other);
        if (!flow.route.empty()) disruptions.back().fate = Fate::survived;
    }
    for (std::size_t turn = 0; turn < hit.size(); ++turn) {
        Flow& flow = flows_.at(hit[turn]);
        if (flow.route.empty()) {
            move(hit[turn], one_path_for(flow, room_for(hit[turn], health)));
            if (!flow.route.empty()) disruptions[turn].fate = Fate::rerouted;
        }
        if (!flow.route.empty() && flow.bidder.request.service.is_protected)
            without_backup_.insert(hit[turn]);
    }
    std::erase_if(without_backup_, [&](FlowId id) -> bool { return flows_.at(id).route.empty(); });
    std::vector<Disruption> restored = restore_backups(health);
    for (std::size_t turn = 0; turn < hit.size(); ++turn) {
        Disruption& disruption = disruptions[turn];
        disruption.flow = flows_.at(hit[turn]);
        if (disruption.fate != Fate::dropped) continue;
        disruption.lost_share = share_left(hit[turn], now);
        flows_.erase(hit[turn]);
        if (bookings_) bookings_->drop(hit[turn]);
    }
    note_the_holds();
    // The record of a flow that was hit has its new backup already.
    std::erase_if(restored, [&](const Disruption& backup) -> bool {
        return std::ranges::any_of(disruptions, [&](const Disruption& other) -> bool {
            return other.flow.bidder.name == backup.flow.bidder.name;
        });
    });
    std::ranges::move(restored, std::back_inserter(disruptions));
    return disruptions;
}

std::vector<Disruption> Flows::restore_backups(const LinkHealth& health) {
    std::vector<Disruption> restored;
    std::erase_if(without_backup_, [&](FlowId id) -> bool {
        Flow& flow = flows_.at(id);
        LinkBandwidths room = room_for(id, health);
        for (const LinkId link : flow.route) room[link] = room[network_->opposite(link)] = {};
        Route both = one_path_for(flow, room);
        if (both.empty()) return false;
        both.insert(both.begin(), flow.route.begin(), flow.route.end());
        move(id, std::move(both));
        restored.push_back({.flow = flow, .fate = Fate::new_backup});
        return true;
    });
    note_the_holds();
    return restored;
}

std::vector<FlowId> Flows::oldest_first(const std::function<bool(const Flow&)>& is_wanted) const {
    std::vector<FlowId> ids;
    for (const auto& [id, flow] : flows_) {
        if (is_wanted(flow)) ids.push_back(id);
    }
    std::ranges::sort(ids);
    return ids;
}

/// `health` is null for a route that may use links that are down now.
void Flows::check_links(const Route& route, const LinkHealth* health) const {
    for (const LinkId link : route) {
        if (index_of(link) >= loads_.size()) throw Infeasible{"a route has an unknown link"};
        if (health != nullptr && !health->is_up(link))
            throw Infeasible{"a route has a link that is down"};
    }
}

void Flows::check_service(const Route& route, const Request& request) const {
    if (const std::string_view fault = fault_of(*network_, route, request); !fault.empty())
        throw Infeasible{"a route does not meet its request: " + std::string{fault}};
}

LinkBandwidths Flows::room_for(FlowId id, const LinkHealth& health) const {
    LinkBandwidths room;
    if (!bookings_) {
        list_available(health, room);
        return room;
    }
    room = bookings_->room_for(id);
    health.close_links_that_are_down(room);
    return room;
}

/// A flow that was to last for ever loses everything: that is the limit of long durations.
Fraction Flows::share_left(FlowId id, Time now) const {
    const Flow& flow = flows_.at(id);
    const Time duration = flow.bidder.duration;
    if (duration == Time::never() || duration.is_zero()) return 1;
    return (bookings_ ? bookings_->time_left(id) : duration - (now - flow.start)) / duration;
}

void Flows::note_the_holds() {
    if (!bookings_) return;
    const LinkBandwidths& room = bookings_->calendar().room_in(round_);
    for (const LinkId link : held_.ids())
        held_[link] = network_->links()[link].capacity - room[link];
}

Route Flows::one_path_for(const Flow& flow, const LinkBandwidths& room) const {
    Request request = flow.bidder.request;
    request.service.is_protected = false;
    return fewest_hops(*network_, room, request, request.demand).value_or(Route{});
}

void Flows::move(FlowId id, Route route) {
    ++moves_;
    if (bookings_) bookings_->move(id, route);
    Flow& flow = flows_.at(id);
    unload(flow);
    flow.route = std::move(route);
    load(flow);
}

void Flows::load(const Flow& flow) {
    for (const LinkId link : flow.route) {
        loads_[link] += flow.bidder.request.demand;
        total_bps_ += flow.bidder.request.demand.bps();
        if (loads_[link] > network_->links()[link].capacity) {
            throw Infeasible{"a link was sold beyond its capacity"};
        }
    }
}

void Flows::unload(const Flow& flow) {
    for (const LinkId link : flow.route) {
        loads_[link] -= flow.bidder.request.demand;
        total_bps_ -= flow.bidder.request.demand.bps();
    }
}

} // namespace bidwidth
