#include "sim/engine/network/flows.hpp"

#include "algorithms/routing/search/reachability.hpp"
#include "sim/engine/mechanisms.hpp"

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

FlowId Flows::admit(Flow flow) {
    load(flow);
    const FlowId id{admitted_++};
    flows_.emplace_hint(flows_.end(), id, std::move(flow));
    return id;
}

void Flows::release(FlowId id) {
    const auto found = flows_.find(id);
    if (found == flows_.end()) return;
    unload(found->second);
    flows_.erase(found);
}

std::vector<Disruption> Flows::recover(const LinkHealth& health, Time now) {
    std::vector<std::pair<FlowId, LinkId>> hit;
    for (const auto& [id, flow] : flows_) {
        const auto failed = std::ranges::find_if(
            flow.route, [&](LinkId link) -> bool { return !health.is_up(link); });
        if (failed == flow.route.end()) continue;
        hit.emplace_back(id, *failed);
        unload(flow);
    }

    std::vector<Disruption> disruptions;
    for (const auto& [id, failed_link] : hit) {
        Flow& flow = flows_.at(id);
        const Request& request = flow.bidder.request;
        flow.route = fewest_hops(*network_, available(health), request.terminals, request.demand)
                         .value_or(Route{});
        load(flow);
        disruptions.push_back({flow, failed_link, flow.route.empty() ? share_left(flow, now) : 0});
        if (flow.route.empty()) flows_.erase(id);
    }
    return disruptions;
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
