#include "algorithms/yardsticks/hindsight/planner.hpp"

#include "algorithms/graph/priced_route.hpp"

namespace bidwidth {

Planner::Planner(const Episode& episode, const Timeline& timeline)
    : episode_{&episode}, timeline_{&timeline},
      oracle_{episode.network, {}, {}, {}, 0, episode.trees},
      costs_(episode.network->links().size()), search_{*episode.network, costs_} {}

void Planner::Journey::append(const Journey& later) {
    plan.holds.insert(plan.holds.end(), later.plan.holds.begin(), later.plan.holds.end());
    cost += later.cost;
    least_cost += later.least_cost;
}

BestPlan Planner::best_plan(BidderId bidder, const TimeGrid::Prices& prices, Deadline deadline) {
    bid_ = &episode_->bids[bidder];
    window_ = episode_->windows.empty() ? nullptr : &episode_->windows[bidder];
    prices_ = &prices;
    deadline_ = deadline;
    best_ = {};
    gain_of_best_plan_ = 0;
    const Money value = bid_->request.value;
    if (window_ != nullptr && window_->may_pause())
        return try_rounds_of_a_transfer() ? std::move(best_) : BestPlan{value};
    for (std::size_t place = index_of(bid_->first);
         place <= index_of(bid_->last) && best_.surplus < value; ++place) {
        if (!try_start(static_cast<MomentId>(place))) return {value};
    }
    return std::move(best_);
}

bool Planner::try_start(MomentId start) {
    const Outage& outage = episode_->moments[start].outage;
    // A booking that finds one of its paths down starts on the other.
    if (!starts_within_the_round(start))
        return travel(start, {start, start, &outage, window_ == nullptr || !outage});
    // Until it starts, it keeps a route that may be down. Then it may move, without any failure.
    const auto next = static_cast<MomentId>(index_of(start) + 1);
    return travel(start, {start, start, nullptr, true}) &&
           (!outage || next == timeline_->end_of(*bid_, start) ||
            travel(start, {next, next, nullptr, false}));
}

bool Planner::travel(MomentId start, Leg leg) {
    const Money value = bid_->request.value;
    const MomentId end = timeline_->end_of(*bid_, start);
    const Ticks opening = episode_->moments[start].time;
    const Ticks begins = window_ != nullptr ? std::max(opening, window_->earliest) : opening;
    const std::optional<Ticks> duration = window_ != nullptr ? window_->duration : bid_->duration;
    journey_.plan.holds.clear();
    journey_.cost = journey_.least_cost = 0;
    for (;; leg.from = leg.until) {
        if (has_passed(deadline_)) return false;
        leg.until = std::min(end, timeline_->next_failure(leg.from));
        if (!extend(journey_, leg, value - gain_of_best_plan_)) return true;
        if (leg.until == end) break;
        const Moment::Failure& failure = *episode_->moments[leg.until].failure;
        if (duration)
            consider(journey_, value * static_cast<double>(failure.time - begins) /
                                   static_cast<double>(*duration));
        leg.outage = failure.time > begins ? &failure.outage : nullptr;
        leg.needs_backup = false; // the failure may have taken it
    }
    consider(journey_, value);
    return true;
}

bool Planner::try_rounds_of_a_transfer() {
    const Money value = bid_->request.value;
    std::vector<Journey> rounds;
    std::vector<Money> costs;
    std::vector<Money> least_costs;
    std::optional<std::size_t> last_eventful;
    for (std::size_t place = index_of(bid_->first); place <= index_of(bid_->last); ++place) {
        if (has_passed(deadline_)) return false;
        const auto id = static_cast<MomentId>(place);
        const Moment& moment = episode_->moments[id];
        if (moment.outage || moment.failure) last_eventful = rounds.size();
        Journey& round = rounds.emplace_back();
        const Leg leg{id, static_cast<MomentId>(place + 1),
                      starts_within_the_round(id) ? nullptr : &moment.outage, !last_eventful};
        if (!extend(round, leg, value)) round.cost = round.least_cost = HUGE_VAL;
        costs.push_back(round.cost);
        least_costs.push_back(round.least_cost);
    }
    Journey whole;
    for (const RoundIndex round : cheapest_rounds(*window_, costs).rounds)
        whole.append(rounds[static_cast<std::size_t>(round - window_->touched().from)]);
    whole.least_cost = cheapest_rounds(*window_, least_costs).cost;
    consider(whole, value);
    rounds.resize(last_eventful.value_or(0));
    consider_leaving_early(std::move(rounds));
    return true;
}

/// A transfer that a failure drops has used some of these rounds, and earns its value pro rata.
void Planner::consider_leaving_early(std::vector<Journey> rounds) {
    std::ranges::stable_sort(rounds, {}, &Journey::least_cost);
    Journey part;
    Ticks had = 0;
    const Ticks duration = window_->duration.value();
    for (auto round = rounds.begin(); round != rounds.end() && had < duration; ++round) {
        part.append(*round);
        had = std::min(duration, had + window_->round_length);
        consider(part,
                 bid_->request.value * static_cast<double>(had) / static_cast<double>(duration));
    }
}

void Planner::consider(const Journey& journey, Money worth) {
    best_.surplus = std::max(best_.surplus, worth - journey.least_cost);
    if (worth - journey.cost <= gain_of_best_plan_) return;
    gain_of_best_plan_ = worth - journey.cost;
    best_.plan = {worth, journey.plan.holds};
}

bool Planner::extend(Journey& journey, const Leg& leg, Money budget) {
    const Request& request = bid_->request;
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
                           : std::max(0.0, prices_->of({link, from, until})) + toll;
    }
    if (leg.outage != nullptr && *leg.outage) {
        for (const LinkId link : **leg.outage) costs_[link] = unavailable<double>;
    }

    double least = 0;
    route_.clear();
    const Service service{request.service.max_delay,
                          request.service.is_protected && leg.needs_backup};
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
