#pragma once

#include "algorithms/online/tariff.hpp"
#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

/// Sells one round after another at a tariff's prices, and turns the run's times into the tariff's.
class TariffClock {
public:
    /// Where rounds have no length, the tariff counts in `unit`, or else in the first duration.
    explicit TariffClock(std::optional<Time> unit = std::nullopt) : unit_{unit} {}

    Sale sell(const Round& round, Tariff& tariff, Payments payments);
    /// Makes the next sale pass all current holdings to its tariff.
    void start_afresh() { moves_seen_.reset(); }

    double in_units(Time time) const;
    /// The time that the bidder would hold a route: whole rounds, where those have a length.
    double stay_of(const Bidder& bidder, Time round_length) const;

private:
    Time time_at(double units) const;
    std::vector<Holding> holdings_in(const Round& round) const;

    std::optional<Time> unit_;
    std::optional<Count> moves_seen_ = 0;
};

} // namespace bidwidth
