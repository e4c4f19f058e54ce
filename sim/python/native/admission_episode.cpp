#include "sim/python/native/admission_episode.hpp"

#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "sim/plugin/holds.hpp"
#include "sim/plugin/protocol.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth::python {
namespace {

nlohmann::json positions_of(const Route& route) {
    nlohmann::json positions = nlohmann::json::array();
    for (const LinkId link : route) positions.push_back(index_of(link));
    return positions;
}

nlohmann::json winner_with(const Round& round, BidderId bidder, const Schedule& schedule) {
    nlohmann::json winner;
    winner["id"] = round.bidders[index_of(bidder)].name;
    winner["route"] = positions_of(schedule.front().route);
    // Within all of its window, the reader places it as plan_on did.
    if (round.calendar != nullptr) {
        const auto [first, last] =
            rounds_of(round.window_of(bidder).whole(), round.period().ticks());
        nlohmann::json& hold = winner["holds"].emplace_back();
        hold["first_round"] = static_cast<RoundNumber>(first);
        hold["last_round"] = last ? nlohmann::json(static_cast<RoundNumber>(*last)) : nullptr;
        hold["route"] = winner["route"];
    }
    return winner;
}

} // namespace

const std::vector<Route>& CandidateRoutes::of(const Network& network, const Request& request) {
    // The cache is bounded, because every bid may have its own group or delay bound.
    constexpr std::size_t most_routes = 1'000'000;
    if (known_.size() * count_ > most_routes) known_.clear();
    std::pair need{request.terminals, request.service};
    if (const auto found = known_.find(need); found != known_.end()) return found->second;
    return known_.emplace(std::move(need), k_shortest_routes(network, request, count_))
        .first->second;
}

AdmissionEpisode::AdmissionEpisode(SteppedRun& run, CandidateRoutes& candidates,
                                   std::function<void()> between_rounds)
    : run_{&run}, candidates_{&candidates}, between_rounds_{std::move(between_rounds)} {
    present_the_next_bid();
}

Money AdmissionEpisode::decide(std::optional<std::size_t> route) {
    const Round round = run_->round();
    Money gain = 0;
    if (const Schedule plan =
            route && *route < routes_->size() ? plan_on(round, (*routes_)[*route]) : Schedule{};
        !plan.empty()) {
        winners_->read(winner_with(round, bidder_, plan));
        if (round.number > run_->loaded().scenario.settings.warmup)
            gain = round.auction.requests[bidder_].value;
    }
    const Money lost_before = run_->totals().damage.lost_value;
    present_the_next_bid();
    return gain - (run_->totals().damage.lost_value - lost_before);
}

void AdmissionEpisode::present_the_next_bid() {
    for (std::size_t next = is_over() ? 0 : index_of(bidder_) + 1;; ++next) {
        if (!winners_ || next == run_->round().bidders.size()) {
            if (winners_) run_->settle(std::move(*winners_).sale());
            winners_.reset();
            bidder_ = nobody;
            if (!run_->advance(between_rounds_)) break;
            winners_.emplace(run_->round());
            next = 0;
        }
        bidder_ = static_cast<BidderId>(next);
        const Round round = run_->round();
        if (!is_sent_to_plugins(round, bidder_)) continue;
        routes_ = &candidates_->of(*round.auction.network, round.auction.requests[bidder_]);
        observe(round);
        return;
    }
    std::ranges::fill(observation_, 0.0F);
}

void AdmissionEpisode::observe(const Round& round) {
    const Network& network = *round.auction.network;
    const LinkBandwidths& capacities = network.capacities();
    const Bidder& bidder = round.bidders[index_of(bidder_)];
    const Request& request = round.auction.requests[bidder_];
    const auto add = [&](double figure) -> void {
        observation_.push_back(static_cast<float>(figure));
    };
    observation_.clear();
    add(request.demand / round.auction.max_demand);
    add(std::log1p(request.value));
    add(std::log1p(bidder.duration.units()));
    add(std::log1p((std::max(round.time, bidder.earliest.value_or(Time{})) - round.time).units()));
    add(std::log1p(round.time.units()));

    observation_.resize(bid_figures + network.node_count());
    for (const NodeId node : request.terminals) observation_[bid_figures + index_of(node)] = 1;

    const LinkBandwidths residual = winners_->room_for(bidder_);
    for (const LinkId link : residual.ids()) add(residual[link] / capacities[link]);

    const std::size_t size = observation_.size() + (route_figures * candidates_->count());
    for (const Route& route : *routes_) {
        const Schedule plan = plan_on(round, route);
        double least = plan.empty() ? 0 : 1;
        for (const Stretch& stretch : plan) {
            for (const LinkId link : route) {
                const Bandwidth room = round.calendar != nullptr
                                           ? winners_->calendar().least_room(link, stretch.time)
                                           : residual[link];
                least = std::min(least, room / capacities[link]);
            }
        }
        add(plan.empty() ? 0 : 1);
        add(static_cast<double>(route.size()));
        add(least);
        add(plan.empty()
                ? 0
                : std::log1p((Time::from_ticks(plan.front().time.start) - round.time).units()));
    }
    observation_.resize(size);
}

Schedule AdmissionEpisode::plan_on(const Round& round, const Route& route) const {
    const RouteRule rule = on_the_route(route, round.auction.requests[bidder_].demand);
    if (round.calendar != nullptr)
        return earliest_plan(winners_->calendar(), round.window_of(bidder_), rule);
    return rule.choose(winners_->room_for(bidder_)) ? round.holds_of({bidder_, route, {}})
                                                    : Schedule{};
}

} // namespace bidwidth::python
