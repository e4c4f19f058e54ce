#include "algorithms/exact/hindsight/planner.hpp"

#include "algorithms/routing/search/priced_route.hpp"

#include <algorithm>

namespace bidwidth {

Planner::Planner(const Episode& episode, const Timeline& timeline)
    : episode_{&episode}, timeline_{&timeline},
      oracle_{episode.network, {}, {}, {}, 0, episode.trees},
      costs_(episode.network->links().size()), search_{*episode.network, costs_} {}

BestPlan Planner::best_plan(const LastingBid& bid, const TimeGrid::Prices& prices,
                            Deadline deadline) {
    const Money value = bid.request.value;
    BestPlan best;
    Money gain_of_best_plan = 0;
    Journey journey;
    const auto consider = [&](Money worth) -> void {
        best.surplus = std::max(best.surplus, worth - journey.least_cost);
        if (worth - journey.cost <= gain_of_best_plan) return;
        gain_of_best_plan = worth - journey.cost;
        best.plan = {worth, journey.plan.holds};
    };
    for (std::size_t place = index_of(bid.first);
         place <= index_of(bid.last) && best.surplus < value; ++place) {
        const auto start = static_cast<MomentId>(place);
        const Moment& opening = episode_->moments[start];
        const MomentId end = timeline_->end_of(bid, start);
        journey.plan.holds.clear();
        journey.cost = journey.least_cost = 0;
        for (Leg leg{start, start, &opening.outage};; leg.from = leg.until) {
            if (has_passed(deadline)) return {value};
            leg.until = std::min(end, timeline_->next_failure(leg.from));
            if (!extend(journey, bid.request, leg, prices, value - gain_of_best_plan)) break;
            if (leg.until == end) {
                consider(value);
                break;
            }
            const Moment::Failure& failure = *episode_->moments[leg.until].failure;
            if (bid.duration)
                consider(value * static_cast<double>(failure.time - opening.time) /
                         static_cast<double>(*bid.duration));
            leg.outage = &failure.outage;
        }
    }
    return best;
}

bool Planner::extend(Journey& journey, const Request& request, const Leg& leg,
                     const TimeGrid::Prices& prices, Money budget) {
    const Network& network = *episode_->network;
    const Check from = timeline_->check_at(leg.from);
    const Check until = timeline_->check_at(leg.until);
    const double mbps = request.demand.mbps();
    // Keeps routes short where links are free. It is taken off the least cost again.
    const double toll = 1e-13 * request.value / mbps;
    const double all_tolls =
        toll * static_cast<double>(network.node_count() * (request.service.is_protected ? 2 : 1));
    for (const LinkId link : costs_.ids()) {
        costs_[link] = network.links()[link].capacity < request.demand
                           ? unavailable<double>
                           : std::max(0.0, prices.of({link, from, until})) + toll;
    }
    if (*leg.outage) {
        for (const LinkId link : **leg.outage) costs_[link] = unavailable<double>;
    }

    double least = 0;
    route_.clear();
    // A failure may have taken a protected flow's backup, which it can do without.
    const Service service{request.service.max_delay,
                          request.service.is_protected && journey.plan.holds.empty()};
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
    for (const LinkId link : route_) journey.plan.holds.push_back({link, from, until});
    return journey.least_cost < budget;
}

} // namespace bidwidth
