#include "algorithms/yardsticks/hindsight/planner.hpp"

#include "algorithms/graph/priced_route.hpp"

namespace bidwidth {

Planner::Planner(const Episode& episode, const Timeline& timeline)
    : episode_{&episode}, timeline_{&timeline},
      oracle_{episode.network, {}, {}, {}, 0, episode.trees},
      costs_(episode.network->links().size()), search_{*episode.network, costs_} {}

BestPlan Planner::best_plan(BidderId bidder, const TimeGrid::Prices& prices, Deadline deadline) {
    bid_ = &episode_->bids[bidder];
    window_ = episode_->windows.empty() ? nullptr : &episode_->windows[bidder];
    prices_ = &prices;
    deadline_ = deadline;
    best_ = {};
    gain_of_best_plan_ = 0;
    const Money value = bid_->request.value;
    if (window_ != nullptr) return try_a_booking() ? std::move(best_) : BestPlan{value};
    for (std::size_t place = index_of(bid_->first);
         place <= index_of(bid_->last) && best_.surplus < value; ++place) {
        if (!try_start(static_cast<MomentId>(place))) return {value};
    }
    return std::move(best_);
}

bool Planner::try_start(MomentId start) {
    const Money value = bid_->request.value;
    const MomentId end = timeline_->end_of(*bid_, start);
    const Ticks begins = episode_->moments[start].time;
    const Outage* outage = &episode_->moments[start].outage;
    journey_.clear();
    for (MomentId from = start;;) {
        if (has_passed(deadline_)) return false;
        const MomentId until = std::min(end, timeline_->next_failure(from));
        const Hold leg{{}, timeline_->check_at(from), timeline_->check_at(until)};
        // A failure may have taken its backup.
        if (!extend(journey_, {&leg, 1}, *outage ? **outage : std::span<const LinkId>{},
                    from == start, value - gain_of_best_plan_))
            return true;
        if (until == end) break;
        const Moment::Failure& failure = episode_->moments[until].failure.value();
        if (bid_->duration)
            consider(journey_, value * static_cast<double>(failure.time - begins) /
                                   static_cast<double>(*bid_->duration));
        outage = &failure.outage;
        from = until;
    }
    consider(journey_, value);
    return true;
}

void Planner::consider(const Journey& journey, Money worth) {
    best_.surplus = std::max(best_.surplus, worth - journey.least_cost);
    if (worth - journey.cost <= gain_of_best_plan_) return;
    gain_of_best_plan_ = worth - journey.cost;
    best_.plan = {worth, journey.plan.holds};
}

bool Planner::extend(Journey& journey, std::span<const Hold> parts, std::span<const LinkId> down,
                     bool needs_backup, Money budget) {
    const Request& request = bid_->request;
    const Network& network = *episode_->network;

    const double mbps = request.demand.mbps();
    // Keeps routes short where links are free. It is taken off the least cost again.
    const double toll = 1e-13 * request.value / mbps;
    const double all_tolls =
        toll * static_cast<double>(network.node_count() * (request.service.is_protected ? 2 : 1));
    for (const LinkId link : costs_.ids()) {
        double price = 0;
        for (const Hold& part : parts)
            price += prices_->of({link, part.from, part.until, part.share});
        costs_[link] = network.links()[link].capacity < request.demand
                           ? unavailable<double>
                           : std::max(0.0, price) + toll;
    }
    for (const LinkId link : down) costs_[link] = unavailable<double>;

    double least = 0;
    route_.clear();
    const Service service{request.service.max_delay, request.service.is_protected && needs_backup};
    if (request.terminals.size() == 2 && service.is_plain()) {
        least = search_.between(request.terminals.front(), request.terminals.back(),
                                ((budget - journey.least_cost) / mbps) + all_tolls);
        if (least == unavailable<double>) return false;
        search_.trace_back(request.terminals.back(), route_);
    } else {
        std::optional<PricedRoute<double>> found =
            priced_route(oracle_, costs_, request.terminals, service);
        if (!found) return false;
        least = found->least_cost;
        route_ = std::move(found->route);
    }
    journey.least_cost += mbps * std::max(0.0, least - all_tolls);
    journey.cost += mbps * cost_of(route_, costs_);
    for (const LinkId link : route_) {
        for (const Hold& part : parts)
            journey.plan.holds.push_back({link, part.from, part.until, part.share});
    }
    return journey.least_cost < budget;
}

} // namespace bidwidth
