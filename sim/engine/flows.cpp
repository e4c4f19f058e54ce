#include "sim/engine/flows.hpp"

#include "algorithms/graph/service/paths.hpp"
#include "sim/engine/recovery.hpp"
#include "sim/mechanisms/sale.hpp"

namespace bidwidth {

Flows::Flows(const NetworkMarket& market)
    : market_{&market}, network_{&market.topology.network}, loads_(network_->links().size()) {
    if (market.has_bookings) calendar_.emplace(network_->capacities());
}

void Flows::list_available(const LinkHealth& health, LinkBandwidths& available) const {
    available.resize(loads_.size());
    const LinkBandwidths& capacities = network_->capacities();
    for (const LinkId link : loads_.ids()) available[link] = capacities[link] - loads_[link];
    health.close_links_that_are_down(available);
}

std::vector<HeldStretch> Flows::unfinished_stretches() const {
    std::vector<HeldStretch> stretches;
    stretches.reserve(flows_.size());
    for (const FlowId id : oldest_first([](const Flow& /*flow*/) -> bool { return true; })) {
        const Flow& flow = flows_.at(id);
        if (flow.state != Flow::State::paused) stretches.push_back({flow.bidder, flow.current});
        for (auto next = flow.later.rbegin(); next != flow.later.rend(); ++next)
            stretches.push_back({flow.bidder, *next});
    }
    return stretches;
}

void Flows::admit(Flow&& flow, const Scene& scene) {
    check(flow.current, flow.bidder.request, scene);
    if (calendar_) {
        calendar_->pass_time_to(scene.now.ticks());
        book(flow.current, flow);
        for (const Stretch& stretch : flow.later) {
            check(stretch, flow.bidder.request, scene);
            book(stretch, flow);
        }
    }
    const FlowId id{admitted_++};
    await(id, flows_.emplace(id, std::move(flow)).first->second, scene);
}

void Flows::start(FlowId id, const Scene& scene) {
    const auto found = flows_.find(id);
    if (found == flows_.end()) return;
    Flow& flow = found->second;
    const bool is_due =
        flow.state == Flow::State::booked && flow.current.time.start == scene.now.ticks();
    if (is_due) begin(flow, scene.health);
    if (flow.missed > 0 || flow.state == Flow::State::paused)
        Recovery{*this, scene}.attend_to(id, is_due);
}

void Flows::finish(FlowId id, const Scene& scene) {
    const auto found = flows_.find(id);
    if (found == flows_.end() || found->second.current.time.finish != scene.now.ticks()) return;
    Flow& flow = found->second;
    stop(flow, scene.now.ticks());
    without_backup_.erase(id);
    if (flow.later.empty() && flow.missed == 0) {
        flows_.erase(found);
        return;
    }
    // Nothing starts here, since other flows may have yet to leave at this instant.
    if (flow.missed > 0) scene.events.schedule({scene.now, Event::Kind::start, id});
    if (flow.later.empty()) {
        flow.current = idle_stretch(flow, scene.now);
        flow.state = Flow::State::paused;
    } else {
        flow.current = std::move(flow.later.back());
        flow.later.pop_back();
        scene.events.schedule({Time::from_ticks(flow.current.time.start), Event::Kind::start, id});
    }
    if (const Time end = Time::from_ticks(flow.current.time.finish); end > scene.now)
        scene.events.schedule({end, Event::Kind::departure, id});
}

void Flows::react_to(const LinkHealth::News& news, const Scene& scene) {
    Recovery{*this, scene}.react_to(news);
}

void Flows::close_the_accounts(const Scene& scene) {
    if (calendar_ && !market_->failures.empty()) Recovery{*this, scene}.give_up();
}

std::vector<FlowId> Flows::oldest_first(const std::function<bool(const Flow&)>& is_wanted) const {
    std::vector<FlowId> ids;
    for (const auto& [id, flow] : flows_) {
        if (is_wanted(flow)) ids.push_back(id);
    }
    std::ranges::sort(ids);
    return ids;
}

void Flows::check(const Stretch& stretch, const Request& request, const Scene& scene) const {
    for (const LinkId link : stretch.route) {
        if (index_of(link) >= loads_.size()) throw Infeasible{"a route has an unknown link"};
        if (!scene.health.is_up(link) &&
            (stretch.time.start == scene.now.ticks() || scene.health.is_suspended(link)))
            throw Infeasible{"a route has a link that is down"};
    }
    if (const std::string_view fault = fault_of(*network_, stretch.route, request); !fault.empty())
        throw Infeasible{"a route does not meet its request: " + std::string{fault}};
}

void Flows::book(const Stretch& stretch, const Flow& flow) {
    if (!calendar_.value().hold(stretch, flow.bidder.request.demand))
        throw Infeasible{"a link was booked beyond its capacity"};
}

void Flows::await(FlowId id, Flow& flow, const Scene& scene) {
    const auto [start, finish] = flow.current.time;
    if (start > scene.now.ticks()) {
        scene.events.schedule({Time::from_ticks(start), Event::Kind::start, id});
    } else {
        begin(flow, scene.health);
    }
    scene.events.schedule({Time::from_ticks(finish), Event::Kind::departure, id});
}

void Flows::begin(Flow& flow, const LinkHealth& health) {
    const Route& route = flow.current.route;
    // Nobody holds a link during an outage whose end is known.
    const bool is_up =
        !calendar_ ||
        std::ranges::none_of(route, std::bind_front(&LinkHealth::is_suspended, &health));
    flow.state = is_up && !route.empty() ? Flow::State::running : Flow::State::paused;
    if (flow.state == Flow::State::running) load(flow);
}

void Flows::stop(Flow& flow, Ticks now) {
    const Interval past{flow.current.time.start, now};
    if (flow.state == Flow::State::running) {
        unload(flow);
        if (calendar_ && past.length() > 0)
            past_.push_back({flow.bidder, {past, flow.current.route}});
    } else if (flow.state == Flow::State::paused && !flow.current.route.empty()) {
        flow.missed += past.length();
    }
    flow.state = Flow::State::booked;
}

Stretch Flows::idle_stretch(const Flow& flow, Time now) const {
    const Window window = window_of(flow.bidder, *market_);
    return {{now.ticks(), std::max(now.ticks(), window.may_pause() ? window.deadline : 0)}, {}};
}

void Flows::load(const Flow& flow) {
    for (const LinkId link : flow.current.route) {
        loads_[link] += flow.bidder.request.demand;
        total_bps_ += flow.bidder.request.demand.bps();
        if (loads_[link] > network_->links()[link].capacity) {
            throw Infeasible{"a link was sold beyond its capacity"};
        }
    }
}

void Flows::unload(const Flow& flow) {
    for (const LinkId link : flow.current.route) {
        loads_[link] -= flow.bidder.request.demand;
        total_bps_ -= flow.bidder.request.demand.bps();
    }
}

} // namespace bidwidth
