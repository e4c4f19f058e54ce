#include "algorithms/graph/service/paths.hpp"
#include "sim/audit/lies.hpp"

#include <set>

namespace bidwidth {
namespace {

std::vector<Delay> other_bounds_than(Service service) {
    std::vector<Delay> bounds;
    if (service.is_bounded()) {
        for (const double factor : {0.5, 0.8, 0.9, 0.97, 1.1, 2.0})
            bounds.push_back(delay_from_ms(factor * service.max_delay.ms()));
        bounds.push_back(Delay::unlimited());
    } else {
        for (const double ms : {1, 3, 10, 30, 100}) bounds.push_back(delay_from_ms(ms));
    }
    return bounds;
}

/// The bidder with wider, narrower and shifted windows, and with `pausable` flipped.
std::vector<Bidder> other_windows_than(const Bidder& truth, const NetworkMarket& market) {
    const Window window = window_of(truth, market);
    const Ticks auction = auction_after(truth.arrival, market.round_length).ticks();
    const Ticks round = window.period;
    const Ticks part = std::min(round, window.duration.value_or(round)) / 2;
    const Ticks slack = window.duration ? window.deadline - window.earliest - *window.duration : 0;
    std::vector<Bidder> others;
    if (!window.is_open()) return others;
    for (const auto& [opens, closes] : std::set<std::pair<Ticks, Ticks>>{{0, round},
                                                                         {0, 4 * round},
                                                                         {-round, 0},
                                                                         {-4 * round, 0},
                                                                         {-round, round},
                                                                         {-4 * round, 4 * round},
                                                                         {round, round},
                                                                         {-round, -round},
                                                                         {round, 0},
                                                                         {0, -round},
                                                                         {part, 0},
                                                                         {0, part},
                                                                         {-part, 0},
                                                                         {0, -part},
                                                                         {slack / 2, -slack / 2},
                                                                         {slack, 0},
                                                                         {0, -slack}}) {
        Bidder other = truth;
        other.earliest = Time::from_ticks(std::max(auction, window.earliest + opens));
        if (window.duration)
            other.deadline = Time::from_ticks(std::max<Ticks>(0, window.deadline + closes));
        const Window told = window_of(other, market);
        if (told.is_open() &&
            (told.earliest != window.earliest || told.deadline != window.deadline))
            others.push_back(std::move(other));
    }
    if (window.duration) others.emplace_back(truth).is_pausable = !truth.is_pausable;
    return others;
}

/// Extends the deadline to fit a longer duration. With bookings, not even a shorter duration counts
/// as a stronger bid, because durations decide which stretches an auction sells.
void fit_into_a_window(NetworkLie& lie, const Bidder& truth) {
    Bidder& declared = lie.declared;
    lie.is_stronger = false;
    if (declared.duration == Time::never()) {
        declared.deadline.reset();
        declared.is_pausable = false;
    } else if (declared.deadline && declared.duration > truth.duration) {
        declared.deadline = *declared.deadline + (declared.duration - truth.duration);
    }
}

} // namespace

std::vector<NetworkLie> lies_about_the_bid(const Bidder& truth, Money payment,
                                           const NetworkMarket& market) {
    const Request& request = truth.request;
    std::vector<NetworkLie> lies;
    const auto another = [&](Dimension dimension, bool is_stronger) -> Bidder& {
        return lies.emplace_back(NetworkLie{truth, {dimension}, is_stronger}).declared;
    };
    for (const Money value : other_bids_than(request.value, payment))
        another(Dimension::value, value > request.value).request.value = value;
    const std::size_t about_value = lies.size();
    for (const double factor : {0.5, 0.9, 1.1, 1.5, 3.0})
        another(Dimension::demand, factor < 1).request.demand =
            demand_from_mbps(factor * request.demand.mbps());
    if (truth.duration != Time::never()) {
        for (const double factor : {0.5, 1.5, 4.0})
            another(Dimension::duration, factor < 1).duration =
                Time::from_units(factor * truth.duration.units());
        another(Dimension::duration, false).duration = Time::never();
    }
    if (market.has_bookings) {
        for (NetworkLie& lie : lies) {
            if (lie.misstated.has(Dimension::duration)) fit_into_a_window(lie, truth);
        }
        for (Bidder& other : other_windows_than(truth, market))
            another(Dimension::window, false) = std::move(other);
    }
    const bool is_a_pair = request.terminals.size() == 2;
    if (is_a_pair && market.has_protection)
        another(Dimension::protection, request.service.is_protected).request.service.is_protected =
            !request.service.is_protected;
    if (is_a_pair && market.has_delay_bounds) {
        for (const Delay bound : other_bounds_than(request.service))
            another(Dimension::max_delay, bound > request.service.max_delay)
                .request.service.max_delay = bound;
    }
    for (std::size_t alone = about_value, end = lies.size(); alone < end; ++alone) {
        NetworkLie both{lies[alone].declared, lies[alone].misstated | Dimensions{Dimension::value}};
        both.declared.request.value = std::min(stronger_bid_factor * request.value, max_value);
        lies.push_back(std::move(both));
    }
    return lies;
}

std::vector<NetworkLie> lies_about_timing(const Bidder& truth, Time start, Time round_length) {
    const RoundCount steps = std::min<RoundCount>(truth.patience, 8);
    std::vector<NetworkLie> lies;
    for (RoundCount patience = 0; patience < steps; ++patience)
        lies.emplace_back(NetworkLie{truth, {Dimension::patience}}).declared.patience = patience;
    // With an auction at each arrival, arriving later would create a new auction, so it is not
    // tried.
    for (RoundCount away = 1; away <= steps && !round_length.is_zero(); ++away) {
        start = start + round_length;
        for (const RoundCount patience : {truth.patience - away, RoundCount{0}}) {
            Bidder& late =
                lies.emplace_back(
                        NetworkLie{truth, {Dimension::arrival, Dimension::patience}, false, away})
                    .declared;
            late.arrival = start;
            late.patience = patience;
            if (patience == 0) break;
        }
    }
    return lies;
}

bool may_be_of_use(const Bidder& declared, const Bidder& truth) {
    return declared.request.demand >= truth.request.demand && declared.duration >= truth.duration &&
           (declared.request.service.is_protected || !truth.request.service.is_protected);
}

bool is_of_use(const NetworkMarket& market, const Award& award, const Bidder& declared,
               const Bidder& truth) {
    const Network& network = market.topology.network;
    const Request& request = truth.request;
    const auto serves = [&](const Route& route) -> bool {
        const Route needed = request.service.is_protected
                                 ? route
                                 : split_route(network, route, request.terminals).working;
        return may_be_of_use(declared, truth) && fault_of(network, needed, request).empty();
    };
    if (award.schedule.empty()) return serves(award.route);
    const Window window = window_of(truth, market);
    Ticks had = 0;
    for (const auto& [time, route] : award.schedule) {
        if (!serves(route)) continue;
        if (!window.duration) return time.start <= window.earliest;
        const Ticks inside = std::max<Ticks>(0, time.within(window.whole()).length());
        had = truth.is_pausable ? had + inside : std::max(had, inside);
    }
    return window.duration && window.is_served(*window.duration - had);
}

} // namespace bidwidth
