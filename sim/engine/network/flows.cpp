#include "sim/engine/network/flows.hpp"

#include "algorithms/routing/service/need.hpp"
#include "algorithms/routing/service/paths.hpp"
#include "sim/engine/sale.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// A flow that was to last for ever loses everything: that is the limit of long durations.
Fraction share_left(const Flow& flow, Time now) {
    const Time duration = flow.bidder.duration;
    return duration == Time::never() ? 1 : (duration - (now - flow.start)) / duration;
}

} // namespace

LinkBandwidths Flows::available(const LinkHealth& health) const {
    LinkBandwidths available(loads_.size());
    for (const LinkId link : loads_.ids()) {
        if (health.is_up(link)) available[link] = network_->links()[link].capacity - loads_[link];
    }
    return available;
}

FlowId Flows::admit(Flow flow, const LinkHealth& health) {
    for (const LinkId link : flow.route) {
        if (index_of(link) >= loads_.size()) throw Infeasible{"a route has an unknown link"};
        if (!health.is_up(link)) throw Infeasible{"a route has a link that is down"};
    }
    load(flow);
    if (const std::string_view fault = fault_of(*network_, flow.route, flow.bidder.request);
        !fault.empty())
        throw Infeasible{"a route does not meet its request: " + std::string{fault}};
    const FlowId id{admitted_++};
    flows_.emplace_hint(flows_.end(), id, std::move(flow));
    return id;
}

void Flows::release(FlowId id) {
    const auto found = flows_.find(id);
    if (found == flows_.end()) return;
    unload(found->second);
    flows_.erase(found);
    without_backup_.erase(id);
}

std::vector<Disruption> Flows::recover(const LinkHealth& health, Time now) {
    const auto is_down = [&](LinkId link) -> bool { return !health.is_up(link); };
    std::vector<FlowId> hit;
    std::vector<Disruption> disruptions;
    for (auto& [id, flow] : flows_) {
        const auto failed = std::ranges::find_if(flow.route, is_down);
        if (failed == flow.route.end()) continue;
        hit.push_back(id);
        disruptions.push_back({{}, *failed});
        const RouteParts parts = split_route(*network_, flow.route, flow.bidder.request.terminals);
        const Route& other =
            std::ranges::any_of(parts.working, is_down) ? parts.backup : parts.working;
        move(flow, std::ranges::any_of(other, is_down) ? Route{} : other);
        if (!flow.route.empty()) disruptions.back().fate = Fate::survived;
    }
    for (std::size_t turn = 0; turn < hit.size(); ++turn) {
        Flow& flow = flows_.at(hit[turn]);
        if (flow.route.empty()) {
            move(flow, one_path_for(flow, available(health)));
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
        disruption.lost_share = share_left(disruption.flow, now);
        flows_.erase(hit[turn]);
    }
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
        LinkBandwidths room = available(health);
        for (const LinkId link : flow.route) room[link] = room[network_->opposite(link)] = {};
        Route both = one_path_for(flow, room);
        if (both.empty()) return false;
        both.insert(both.begin(), flow.route.begin(), flow.route.end());
        move(flow, std::move(both));
        restored.push_back({.flow = flow, .fate = Fate::new_backup});
        return true;
    });
    return restored;
}

Route Flows::one_path_for(const Flow& flow, const LinkBandwidths& room) const {
    Request request = flow.bidder.request;
    request.service.is_protected = false;
    return fewest_hops(*network_, room, request, request.demand).value_or(Route{});
}

void Flows::move(Flow& flow, Route route) {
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
