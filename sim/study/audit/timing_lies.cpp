#include "sim/study/audit/timing_lies.hpp"

namespace bidwidth {

std::vector<TimingLie> timing_lies_of(const Bidder& truth, Money utility, Time start,
                                      const NetworkMarket& market) {
    constexpr RoundCount most_steps = 8;
    const Time round_length = market.round_length;
    std::vector<TimingLie> lies;
    const auto another = [&]() -> Bidder& { return lies.emplace_back(TimingLie{truth}).declared; };

    // With an auction at each arrival, a later one is another auction, outside the window.
    Time arrival = start;
    for (RoundCount delay = 1;
         delay <= std::min(truth.patience, most_steps) && !round_length.is_zero(); ++delay) {
        arrival = arrival + round_length;
        for (const RoundCount patience : {truth.patience - delay, RoundCount{0}}) {
            Bidder& late = another();
            late.arrival = arrival;
            late.patience = patience;
            lies.back().delay = delay;
            if (patience == 0) break;
        }
    }
    for (RoundCount patience = 0; patience < std::min(truth.patience, most_steps); ++patience)
        another().patience = patience;
    if (truth.duration != Time::never()) {
        for (const double factor : {1.5, 4.0})
            another().duration = Time::from_units(factor * truth.duration.units());
        another().duration = Time::never();
    }
    for (const double factor : {1.1, 1.5})
        another().request.demand = demand_from_mbps(factor * truth.request.demand.mbps());
    const Service service = truth.request.service;
    if (service.is_bounded()) {
        for (const double factor : {0.8, 0.95})
            another().request.service.max_delay = delay_from_ms(factor * service.max_delay.ms());
    }
    if (market.has_protection && !service.is_protected && truth.request.terminals.size() == 2)
        another().request.service.is_protected = true;
    for (const double factor : {0.25, 0.5, 0.8, 1.25, 4.0})
        another().request.value = std::min(factor * truth.request.value, max_value);
    if (utility > 0) another().request.value = 0.999 * (truth.request.value - utility);
    return lies;
}

} // namespace bidwidth
