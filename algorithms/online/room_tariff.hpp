#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/online/outlook.hpp"
#include "algorithms/routing/auction.hpp"

#include <span>

namespace bidwidth {

/// A request as one link sees it: what is left of its value once the other links are paid.
struct LinkFare {
    double time = 0;
    double mbps = 0;
    Money fare = 0;
};

/// The value function of one link's dynamic program: the expected sum of future fares, by time and
/// residual capacity. Flows last for ever.
class RoomValues {
public:
    /// `step` is the grid spacing in Mb/s. Row i is for the requests from `times[i]` on.
    RoomValues(double capacity, double step, std::size_t rows);

    /// Moves these values by `weight` towards those for the fares, which are in the order of time.
    /// Each fare comes with that probability.
    void learn(std::span<const LinkFare> fares, double probability, std::span<const double> times,
               double weight);
    /// Zero beyond the last row.
    Money at(std::size_t row, double room) const;

private:
    double step_;
    std::size_t points_;
    std::vector<Money> values_;
};

/// The value of each link's residual capacity, over time.
struct RoomTables {
    std::vector<double> times{}; ///< row i counts the requests from times[i] on
    IdVector<LinkId, RoomValues> links{};
    Money typical_price = 1; ///< of a Mb/s on a link
    double end = 0;          ///< the time of the last request

    /// The row for the requests after that time.
    std::size_t row_after(double time) const;
    /// The opportunity cost of taking `mbps` from a link with residual capacity `room`.
    /// `rate_factor` multiplies the number of requests.
    Money cost_of(LinkId link, std::size_t row, double room, double mbps,
                  double rate_factor = 1) const;
};

/// The prices of forecast-price where flows last for ever: each link charges the expected
/// opportunity cost of the capacity taken. A flow pays it only if it is still there at the
/// forecast's end.
class RoomTariff final : public Tariff {
public:
    RoomTariff(LinkBandwidths capacities, std::shared_ptr<const RoomTables> tables,
               ForecastError error)
        : capacities_{std::move(capacities)}, room_{capacities_}, tables_{std::move(tables)},
          error_{std::move(error)} {}

    void move_to(const Turn& turn) override;
    void reset_holdings(std::vector<Holding> holdings) override;
    Money unit() const override { return tables_->typical_price * error_.value_factor(); }
    void quote(Period period, Bandwidth demand, std::span<double> costs) const override;
    /// It does not sell bookings, so no bid chooses among times.
    std::vector<double> changes_in(Period /*period*/) const override { return {}; }
    std::vector<PricedPeriod> itemize(LinkId link, Period period, Bandwidth demand) const override;
    void learn(const Answered& bid) override;

private:
    bool reaches_the_end(Period period) const {
        return period.start <= tables_->end && tables_->end < period.finish;
    }
    double cost_on(LinkId link, Bandwidth demand) const;
    void hold(const Holding& holding);

    LinkBandwidths capacities_;
    LinkBandwidths room_; ///< at the forecast's end
    std::shared_ptr<const RoomTables> tables_;
    ForecastError error_;
    double clock_ = 0;
    std::size_t row_ = 0;
};

/// A bid of a forecast.
struct ForecastBid {
    double time = 0;
    std::size_t draw = 0;
    Request request;
    double stay = HUGE_VAL;
};

/// Finds the value of each link's residual capacity by iteration. A rehearsal simulates all draws,
/// and gives each request a fare on each link: its value less the other links' prices. Each link's
/// dynamic program turns its fares into the prices for the next rehearsal. The first rehearsal uses
/// `lp_prices`.
///
/// The bids are in the order of time, and last for ever. `market` has the network and its rules.
RoomTables rehearse_room_values(const Auction& market, std::span<const ForecastBid> bids,
                                std::size_t draws, const LinkCosts<double>& lp_prices);

} // namespace bidwidth
