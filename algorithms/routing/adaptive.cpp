#include "algorithms/routing/adaptive.hpp"

#include "algorithms/routing/greedy/asking_run.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "algorithms/routing/search/reachability.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bidwidth {
namespace {

// Chosen on generated networks and workloads, by a random search for the most welfare.
constexpr double opening_route_level = 3; ///< at b = 10; the links of a usual route share it
constexpr double widest_b_that_opens_lower = 20;
constexpr double lowest_price_level = 0.004;
constexpr double highest_price_level = 1e3;
constexpr double steepness_at_b10 = 2.8;
constexpr double steepness_power = 0.25;
constexpr double slack_at_b1 = 0.45;  ///< a link aims to keep this over the root of its b free
constexpr double learning_rate = 0.6; ///< for each usual stay that passes
constexpr double initial_rate_boost = 2;
constexpr double duration_power = 0.93; ///< below 1, since a long flow leaves fewer gaps
constexpr double own_crowding = 0.8;    ///< a large demand raises the prices that it meets
constexpr double remembered_stays = 20;

double aim_of(Bandwidth capacity, Bandwidth max_demand) {
    return 1 - (slack_at_b1 / std::sqrt(std::max(1.0, capacity / max_demand)));
}

/// The mean hop count over an even sample of pairs of nodes.
double usual_hops(const Network& network) {
    const std::size_t stride = 1 + (network.node_count() / 12);
    const LinkBandwidths capacities = network.capacities();
    double hops = 0;
    double pairs = 0;
    for (std::size_t from = 0; from < network.node_count(); from += stride) {
        for (std::size_t to = from + 1; to < network.node_count(); to += stride) {
            const std::array ends{static_cast<NodeId>(from), static_cast<NodeId>(to)};
            const std::optional<Route> route =
                fewest_hops(network, capacities, ends, Bandwidth::from_bps(1));
            hops += route ? static_cast<double>(route->size()) : 0;
            pairs += route ? 1 : 0;
        }
    }
    return pairs > 0 ? hops / pairs : 1;
}

IdVector<LinkId, double> opening_levels(const Auction& auction) {
    const double at_b10 = opening_route_level / usual_hops(*auction.network);
    IdVector<LinkId, double> levels;
    for (const Link& link : auction.network->links())
        levels.add(at_b10 * std::sqrt(10 / std::clamp(link.capacity / auction.max_demand, 1.0,
                                                      widest_b_that_opens_lower)));
    return levels;
}

double median_capacity(const Network& network) {
    LinkBandwidths capacities = network.capacities();
    const auto middle = capacities.begin() + (std::ssize(capacities) / 2);
    std::ranges::nth_element(capacities, middle);
    return middle->mbps();
}

template <class Price>
Allocation sell_to_those_who_meet_the_ask(const Auction& auction, const PriceCurve& curve,
                                          const BidBook& book, const AllTerms& terms,
                                          Payments payments) {
    return allocate_and_charge(
        AskingRun<Price>{{auction, curve, book}, terms},
        [&](BidderId bidder) -> const BidTerms& { return terms[bidder]; }, payments);
}

} // namespace

Allocation AdaptiveGreedy::sell(const Auction& auction, const Timing& timing, Payments payments) {
    // Until flows have been seen to last, there is nothing to save room for.
    Allocation allocation;
    if (!auction.requests.empty()) {
        allocation = flows_last_ ? sell_at_learned_prices(auction, timing, payments)
                                 : greedy1(auction, StopRule::fill, payments);
    }
    const double stays_passed = start_ ? (timing.now - last_round_) / usual_stay(timing) : 0;
    last_round_ = timing.now;
    if (flows_last_) learn_from_loads(auction, timing, allocation, stays_passed);
    learn_from_bids(auction, timing, allocation, stays_passed);
    return allocation;
}

/// If all flows last for ever, the time so far is the best guess at how long the run goes on.
double AdaptiveGreedy::usual_stay(const Timing& timing) const {
    constexpr double mean_over_geometric_mean = 1.6;
    if (const std::optional<double> typical = finite_stay_.get())
        return mean_over_geometric_mean * *typical;
    const double so_far = timing.now - start_.value_or(timing.now) + timing.round_length;
    return so_far > 0 ? so_far : 1;
}

double AdaptiveGreedy::counted_stay(double stay, const Timing& timing) const {
    constexpr double least = 1e-6;
    const double usual = usual_stay(timing);
    const double so_far = (timing.now - start_.value_or(timing.now)) / usual;
    return std::clamp(stay / usual, least,
                      std::max(so_far, finite_stay_.get() ? remembered_stays : 1));
}

PriceCurve AdaptiveGreedy::price_curve(const Auction& auction, const Timing& timing) const {
    constexpr double most_steepness = 20;
    constexpr double least_price = 1e-15;
    IdVector<LinkId, LinkShape> shapes;
    for (const LinkId link : auction.available.ids()) {
        const Bandwidth capacity = auction.network->links()[link].capacity;
        const auto bps = static_cast<double>(capacity.bps());
        const double steepness =
            std::min(most_steepness, steepness_at_b10 * std::pow(capacity / auction.max_demand / 10,
                                                                 steepness_power));
        const double excess =
            (timing.loads[link] / capacity) - aim_of(capacity, auction.max_demand);
        // The root makes an empty link nearly free, whatever its level.
        const double offset =
            1 + static_cast<double>(timing.loads[link].bps()) +
            (0.3 * static_cast<double>(std::min(auction.max_demand, capacity).bps()));
        const double opening =
            levels_[link] * std::exp(steepness * excess) * std::sqrt(offset / bps);
        shapes.add({std::max(least_price, opening), steepness / bps, offset});
    }
    return {auction.available, auction.max_demand, std::move(shapes)};
}

Allocation AdaptiveGreedy::sell_at_learned_prices(Auction auction, const Timing& timing,
                                                  Payments payments) const {
    validate(auction);
    // This oracle's trees can get cheaper as prices rise, but a refused bid must stay refused.
    if (auction.trees.oracle == TreeOracle::robins_zelikovsky)
        auction.trees.oracle = TreeOracle::mehlhorn;
    const double capacity = median_capacity(*auction.network);
    IdVector<BidderId, double> weights;
    AllTerms terms;
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        const double stay = timing.stays[bidder].length;
        const double weight = std::pow(counted_stay(stay, timing), duration_power) *
                              (1 + (own_crowding * request.demand.mbps() / capacity));
        // Room that is not sold for this round is lost, so only the later ones are asked for.
        const double later = timing.round_length > 0 ? 1 - (timing.round_length / stay) : 1;
        weights.add(weight);
        terms.add({request.value, request.demand, reserve_price(auction, request), weight,
                   density_.get().value() * request.demand.mbps() * weight * later});
    }
    const PriceCurve curve = price_curve(auction, timing);
    const BidBook book{auction, StopRule::fill, weights};
    return book.suits_doubles(curve)
               ? sell_to_those_who_meet_the_ask<double>(auction, curve, book, terms, payments)
               : sell_to_those_who_meet_the_ask<WideFloat>(auction, curve, book, terms, payments);
}

void AdaptiveGreedy::learn_from_bids(const Auction& auction, const Timing& timing,
                                     const Allocation& allocation, double stays_passed) {
    IdVector<BidderId, bool> has_won(auction.requests.size());
    for (const Award& award : allocation) has_won[award.bidder] = true;
    std::vector<BidderId> gone;
    for (const BidderId bidder : has_won.ids()) {
        const Request& request = auction.requests[bidder];
        if ((has_won[bidder] || timing.stays[bidder].is_last_try) &&
            is_eligible(auction, request) && request.value > 0)
            gone.push_back(bidder);
    }
    finite_stay_.fade(std::exp(-stays_passed / remembered_stays));
    density_.fade(std::exp(-stays_passed / remembered_stays));
    if (gone.empty()) return;
    if (!start_) {
        start_ = timing.now;
        levels_ = opening_levels(auction);
    }
    for (const BidderId bidder : gone) {
        const double stay = timing.stays[bidder].length;
        flows_last_ = flows_last_ || stay > timing.round_length;
        if (stay > 0 && std::isfinite(stay)) finite_stay_.add(stay);
    }
    for (const BidderId bidder : gone) {
        const Request& request = auction.requests[bidder];
        density_.add(request.value / request.demand.mbps() /
                     counted_stay(timing.stays[bidder].length, timing));
    }
}

void AdaptiveGreedy::learn_from_loads(const Auction& auction, const Timing& timing,
                                      const Allocation& allocation, double stays_passed) {
    LinkBandwidths loads = timing.loads;
    for (const Award& award : allocation) {
        for (const LinkId link : award.route) loads[link] += auction.requests[award.bidder].demand;
    }
    const double age = (timing.now - start_.value()) / usual_stay(timing);
    const double rate =
        learning_rate * (1 + (initial_rate_boost / (1 + age))) * std::min(stays_passed, 1.0);
    for (const LinkId link : loads.ids()) {
        const Bandwidth capacity = auction.network->links()[link].capacity;
        if (timing.loads[link] + auction.available[link] != capacity) continue;
        const double excess = (loads[link] / capacity) - aim_of(capacity, auction.max_demand);
        levels_[link] = std::clamp(levels_[link] * std::exp(rate * excess), lowest_price_level,
                                   highest_price_level);
    }
}

void AdaptiveGreedy::TypicalValue::add(double number) {
    const double log = std::log(std::max(number, std::numeric_limits<double>::min()));
    mean_log_ = mean_log_.value_or(log) + ((log - mean_log_.value_or(log)) / ++weight_);
}

std::optional<double> AdaptiveGreedy::TypicalValue::get() const {
    return mean_log_ ? std::optional{std::exp(*mean_log_)} : std::nullopt;
}

} // namespace bidwidth
