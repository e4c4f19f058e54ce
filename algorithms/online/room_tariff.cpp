#include "algorithms/online/room_tariff.hpp"

namespace bidwidth {

RoomValues::RoomValues(double capacity, double step, std::size_t rows)
    : step_{step}, points_{static_cast<std::size_t>(std::ceil(capacity / step)) + 1},
      values_(rows * points_) {}

void RoomValues::learn(std::span<const LinkFare> fares, double probability,
                       std::span<const double> times, double weight) {
    std::vector<Money> values(points_);
    // Requests of one instant exclude each other, until their probabilities add up to 1.
    std::vector<Money> later;
    double instant = HUGE_VAL;
    double probability_so_far = 0;
    auto fare = fares.rbegin();
    for (std::size_t row = times.size(); row-- > 0;) {
        for (; fare != fares.rend() && fare->time >= times[row]; ++fare) {
            probability_so_far += probability;
            if (fare->time != instant || probability_so_far > 1 + 1e-9) {
                later = values;
                instant = fare->time;
                probability_so_far = probability;
            }
            const double steps = (fare->mbps / step_) * (1 - 1e-12);
            const auto whole = static_cast<std::size_t>(std::ceil(steps));
            const double spare = static_cast<double>(whole) - steps;
            for (std::size_t room = whole; room < points_; ++room) {
                const Money left =
                    later[room - whole] + (spare * (later[room - whole + 1] - later[room - whole]));
                values[room] += probability * std::max(0.0, fare->fare - (later[room] - left));
            }
        }
        for (std::size_t room = 0; room < points_; ++room) {
            Money& kept = values_[(row * points_) + room];
            kept += weight * (values[room] - kept);
            // More room is never worth less, not even by rounding: truthfulness rests on that.
            if (room > 0) kept = std::max(kept, values_[(row * points_) + room - 1]);
        }
    }
}

Money RoomValues::at(std::size_t row, double room) const {
    if ((row + 1) * points_ > values_.size() || room <= 0) return 0;
    const double steps = std::min(room / step_, static_cast<double>(points_ - 1));
    const std::size_t below = std::min(static_cast<std::size_t>(steps), points_ - 2);
    const Money* const values = &values_[(row * points_) + below];
    return values[0] + ((steps - static_cast<double>(below)) * (values[1] - values[0]));
}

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
