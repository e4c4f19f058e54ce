#include "algorithms/online/room_tariff.hpp"

#include <algorithm>

namespace bidwidth {

std::size_t RoomTables::row_after(double time) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(times, time) - times.begin());
}

Money RoomTables::cost_of(LinkId link, std::size_t row, double room, double mbps,
                          double rate_factor) const {
    // Twice the requests for twice the room earn twice as much.
    const RoomValues& values = links[link];
    const Money lost =
        values.at(row, room / rate_factor) - values.at(row, (room - mbps) / rate_factor);
    // The toll keeps routes short where room is free.
    return (rate_factor * std::max(0.0, lost)) + (1e-4 * typical_price * mbps);
}

void RoomTariff::move_to(const Turn& turn) {
    clock_ = turn.now + turn.into_the_round;
    row_ = tables_->row_after(clock_);
}

void RoomTariff::reset_holdings(std::vector<Holding> holdings) {
    room_ = capacities_;
    for (const Holding& holding : holdings) hold(holding);
}

void RoomTariff::quote(Period period, Bandwidth demand, std::span<double> costs) const {
    for (const LinkId link : room_.ids())
        costs[index_of(link)] = reaches_the_end(period) ? cost_on(link, demand) : 0;
}

std::vector<PricedPeriod> RoomTariff::itemize(LinkId link, Period period, Bandwidth demand) const {
    if (!reaches_the_end(period)) return {};
    return {{period, unit() * cost_on(link, demand), 1 - (room_[link] / capacities_[link])}};
}

void RoomTariff::learn(const Answered& bid) {
    error_.observe(bid, clock_);
    if (!bid.won) return;
    for (const Holding& holding : bid.offer) hold(holding);
}

double RoomTariff::cost_on(LinkId link, Bandwidth demand) const {
    return tables_->cost_of(link, row_, room_[link].mbps(), demand.mbps(), error_.rate_factor()) /
           demand.mbps() / tables_->typical_price;
}

void RoomTariff::hold(const Holding& holding) {
    if (!reaches_the_end(holding.period)) return;
    for (const LinkId link : holding.route) room_[link] -= holding.demand;
}

} // namespace bidwidth
