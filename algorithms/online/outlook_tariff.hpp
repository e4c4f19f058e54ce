#pragma once

#include "algorithms/online/booked_shares.hpp"
#include "algorithms/online/outlook.hpp"

namespace bidwidth {

/// The parameters that are tuned by simulating the forecast.
struct OutlookTuning {
    double steepness = 3.4; ///< how fast a price rises as its link gets ahead of the forecast
    double caution = 0.5;   ///< the capacity kept free, in standard deviations of the load
};

/// The prices of forecast-price where flows end. Each starts from the LP's, and moves with how far
/// its link is booked ahead of the LP's pace. docs/pricing.md gives the formula.
class OutlookTariff final : public Tariff {
public:
    OutlookTariff(const LinkBandwidths& capacities, Bandwidth max_demand,
                  std::shared_ptr<const Outlook> outlook, ForecastError error, OutlookTuning tuning,
                  double usual_stay);

    void move_to(const Turn& turn) override;
    void reset_holdings(std::vector<Holding> holdings) override {
        booked_.reset(std::move(holdings));
    }
    Money unit() const override { return outlook_->mean_price() * error_.value_factor(); }
    void quote(Period period, Bandwidth demand, std::span<double> costs) const override;
    std::vector<double> changes_in(Period period) const override;
    std::vector<PricedPeriod> itemize(LinkId link, Period period, Bandwidth demand) const override;
    void learn(const Answered& bid) override;

private:
    struct Link {
        double capacity; ///< in Mb/s
        double target;
        double log_level = 0;
    };
    /// The part of a period that is in one cell.
    struct Segment {
        Period period;
        std::span<const double> booked;
        std::span<const double> prices;
        std::span<const double> shares;
        double to_come;
        double steepness;
    };

    template <class Visit>
    void for_each_segment(Period period, const Visit& visit) const;
    double lead_in(const Segment& segment, std::size_t link) const;
    double price_in(const Segment& segment, std::size_t link, double mbps) const;

    std::shared_ptr<const Outlook> outlook_;
    ForecastError error_;
    OutlookTuning tuning_;
    double usual_stay_;
    std::vector<Link> links_;
    BookedShares booked_;
    double clock_ = 0;
    double surge_ = 1; ///< the price factor for an arrival rate that differs from the forecast
};

} // namespace bidwidth
