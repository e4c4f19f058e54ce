#include "sim/python/native/admission_episode.hpp"

#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/graph/priced_route.hpp"
#include "sim/plugin/protocol.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth::python {
namespace {

nlohmann::json positions_of(const Route& route) {
    nlohmann::json positions = nlohmann::json::array();
    for (const LinkId link : route) positions.push_back(index_of(link));
    return positions;
}

nlohmann::json winner_with(const Round& round, BidderId bidder, const Route& parts) {
    nlohmann::json winner;
    winner["id"] = round.bidders[index_of(bidder)].name;
    if (round.goods == nullptr) {
        winner["route"] = positions_of(parts);
        return winner;
    }
    for (const auto& [rounds, route] : round.goods->schedule_of(parts)) {
        nlohmann::json& hold = winner["holds"].emplace_back();
        hold["first_round"] = static_cast<RoundNumber>(rounds.from + 1);
        hold["last_round"] = nullptr;
        if (!rounds.is_endless()) hold["last_round"] = static_cast<RoundNumber>(rounds.until);
        hold["route"] = positions_of(route);
    }
    return winner;
}

/// The wait until the first round of these goods. Without a calendar, a flow starts at once.
Time wait_for(const Round& round, const Route& parts) {
    if (round.goods == nullptr) return {};
    const RoundIndex first = round.goods->rounds_of(round.goods->slot_of(parts.front())).from;
    return Time::from_ticks(first * round.length.ticks()) - round.time;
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
    if (const std::optional<Route> parts = route && *route < routes_->size()
                                               ? room_to_take(round, (*routes_)[*route])
                                               : std::nullopt) {
        winners_->read(winner_with(round, bidder_, *parts));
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

    const LinkBandwidths residual = residual_for(round, winners_->room(), bidder_);
    for (const LinkId link : residual.ids()) add(residual[link] / capacities[link]);

    const std::size_t size = observation_.size() + (route_figures * candidates_->count());
    for (const Route& route : *routes_) {
        const std::optional<Route> parts = room_to_take(round, route);
        double least = parts ? 1 : 0;
        for (const LinkId part : parts ? std::span{*parts} : std::span<const LinkId>{}) {
            const LinkId link = round.goods != nullptr ? round.goods->link_of(part) : part;
            least = std::min(least, winners_->room()[part] / capacities[link]);
        }
        add(parts ? 1 : 0);
        add(static_cast<double>(route.size()));
        add(least);
        add(parts ? std::log1p(wait_for(round, *parts).units()) : 0);
    }
    observation_.resize(size);
}

std::optional<Route> AdmissionEpisode::room_to_take(const Round& round, const Route& route) const {
    const LinkBandwidths& room = winners_->room();
    const Bandwidth demand = round.auction.requests[bidder_].demand;
    if (round.goods == nullptr) {
        const auto fits = [&](LinkId link) -> bool { return room[link] >= demand; };
        return std::ranges::all_of(route, fits) ? std::optional{route} : std::nullopt;
    }
    LinkBandwidths on_the_route(room.size());
    Route goods;
    round.goods->append(route, {0, round.goods->slot_count()}, goods);
    for (const LinkId good : goods) on_the_route[good] = room[good];
    return earliest_plan(round.auction, *round.goods, on_the_route, bidder_, demand);
}

} // namespace bidwidth::python
