#pragma once

#include "algorithms/online/forecast_error.hpp"
#include "algorithms/online/room_values.hpp"

namespace bidwidth {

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

} // namespace bidwidth
