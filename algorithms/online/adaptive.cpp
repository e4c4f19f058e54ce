#include "algorithms/online/adaptive.hpp"

#include "algorithms/core/greedy.hpp"
#include "algorithms/routing/greedy/asking_run.hpp"
#include "algorithms/routing/greedy/route_greedily.hpp"
#include "algorithms/routing/greedy1.hpp"

namespace bidwidth {
namespace {

constexpr ScarcityTuning adaptive_scarcity{.markup = 1,
                                           .premium = 3,
                                           .pooling = 0.5,
                                           .sharpness = 0.1,
                                           .own_room = 0,
                                           .toll = 0.15,
                                           .unseen_bids = 0.8};

// Chosen on generated networks and workloads, by a random search for the most welfare.
constexpr double learning_rate = 0.6; ///< for each usual stay that passes
constexpr double initial_rate_boost = 2;
constexpr double duration_power = 0.93; ///< below 1, since a long flow leaves fewer gaps
constexpr double own_crowding = 0.8;    ///< a large demand raises the prices that it meets
constexpr double remembered_stays = 20;

double median_capacity(const Network& network) {
    LinkBandwidths capacities = network.capacities();
    const auto middle = capacities.begin() + (std::ssize(capacities) / 2);
    std::ranges::nth_element(capacities, middle);
    return middle->mbps();
}

template <class Price>
Allocation sell_to_those_who_meet_the_ask(const Auction& auction, const PriceCurve& curve,
                                          const BidBook& book, const AllTerms& terms,
                                          SaleOptions options) {
    return allocate_and_charge(
        AskingRun<Price>{{auction, curve, book}, terms},
        [&](BidderId bidder) -> const BidTerms& { return terms[bidder]; }, options);
}

} // namespace

Allocation AdaptiveGreedy::sell(const Auction& auction, const Timing& timing, SaleOptions options) {
    // Until flows have been seen to last, there is nothing to save room for.
    Allocation allocation;
    if (flows_last_) {
        scarcity_.value().update(0, density_.get().value() / usual_stay(timing));
        links_.value().see(timing.loads, *scarcity_);
    }
    if (!auction.requests.empty()) {
        allocation = flows_last_ ? sell_at_learned_prices(auction, timing, options)
                                 : greedy1(auction, StopRule::fill, options);
    }
    const double stays_passed = start_ ? (timing.now - last_round_) / usual_stay(timing) : 0;
    if (scarcity_)
        scarcity_->pass(timing.now - last_round_,
                        std::exp(-stays_passed / Scarcity::remembered_stays));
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

BidTerms AdaptiveGreedy::terms_of(BidderId bidder, const Auction& auction,
                                  const Timing& timing) const {
    const Request& request = auction.requests[bidder];
    const double stay = timing.stays[bidder].length;
    const double weight = std::pow(counted_stay(stay, timing), duration_power) *
                          (1 + (own_crowding * request.demand.mbps() / median_mbps_));
    // Capacity left unsold in this round is lost, so the ask covers only the later rounds.
    const double later = timing.round_length > 0 ? 1 - (timing.round_length / stay) : 1;
    return {request.value, request.demand, reserve_price(auction, request), weight,
            density_.get().value() * request.demand.mbps() * weight * later};
}

Allocation AdaptiveGreedy::sell_at_learned_prices(const Auction& auction, const Timing& timing,
                                                  SaleOptions options) const {
    validate(auction);
    if (has_a_lone_bid(auction, options)) {
        const BidTerms own = terms_of(BidderId{0}, auction, timing);
        thread_local LinkCosts<double> costs; // reused to avoid allocations
        links_.value().list_opening_costs(auction.available, own.demand, costs);
        return serve_the_lone_bid(auction, costs, own, options);
    }
    // This oracle's trees can get cheaper as prices rise, but a refused bid must stay refused.
    if (auction.trees.oracle == TreeOracle::robins_zelikovsky) {
        Auction with_mehlhorn = auction;
        with_mehlhorn.trees.oracle = TreeOracle::mehlhorn;
        return sell_at_learned_prices(with_mehlhorn, timing, options);
    }
    IdVector<BidderId, double> weights;
    AllTerms terms;
    for (const BidderId bidder : auction.requests.ids())
        weights.add(terms[terms.add(terms_of(bidder, auction, timing))].weight);
    const PriceCurve curve{auction.available, auction.max_demand, links_.value().shapes()};
    const BidBook book{auction, StopRule::fill, weights};
    return book.suits_doubles(curve)
               ? sell_to_those_who_meet_the_ask<double>(auction, curve, book, terms, options)
               : sell_to_those_who_meet_the_ask<WideFloat>(auction, curve, book, terms, options);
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
    const double kept = std::exp(-stays_passed / remembered_stays);
    finite_stay_.fade(kept);
    density_.fade(kept);
    if (gone.empty()) return;
    if (!start_) {
        start_ = timing.now;
        links_.emplace(auction);
        scarcity_.emplace(auction.network->capacities(), adaptive_scarcity)
            .pass(timing.round_length, 1);
        median_mbps_ = median_capacity(*auction.network);
    }
    for (const BidderId bidder : gone) {
        const double stay = timing.stays[bidder].length;
        flows_last_ = flows_last_ || stay > timing.round_length;
        if (stay > 0 && std::isfinite(stay)) finite_stay_.add(stay);
    }
    const double usual = usual_stay(timing);
    for (const BidderId bidder : gone) {
        const Request& request = auction.requests[bidder];
        const double stays = counted_stay(timing.stays[bidder].length, timing);
        density_.add(request.value / request.demand.mbps() / stays);
        scarcity_.value().add_bid(request.value, request.demand.mbps(), usual * stays);
    }
    for (const Award& award : allocation) {
        const double stays = counted_stay(timing.stays[award.bidder].length, timing);
        scarcity_.value().add_route(award.route,
                                    auction.requests[award.bidder].demand.mbps() * usual * stays);
    }
}

void AdaptiveGreedy::learn_from_loads(const Auction& auction, const Timing& timing,
                                      const Allocation& allocation, double stays_passed) {
    const double age = (timing.now - start_.value()) / usual_stay(timing);
    const double rate =
        learning_rate * (1 + (initial_rate_boost / (1 + age))) * std::min(stays_passed, 1.0);
    links_.value().learn(auction, allocation, rate);
}

void AdaptiveGreedy::TypicalValue::add(double number) {
    const double log = std::log(std::max(number, std::numeric_limits<double>::min()));
    mean_log_ = mean_log_.value_or(log) + ((log - mean_log_.value_or(log)) / ++weight_);
    mean_ = std::exp(*mean_log_);
}

} // namespace bidwidth
