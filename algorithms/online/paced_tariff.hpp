#pragma once

#include "algorithms/online/booked_shares.hpp"
#include "algorithms/online/pace.hpp"
#include "algorithms/online/scarcity.hpp"

namespace bidwidth {

/// The prices of calendar-price. A link is expensive at a time for which it is booked ahead of the
/// usual pace, and its level follows how much of it sells, but no price is above the link's
/// Scarcity. docs/pricing.md gives the formula.
class PacedTariff final : public Tariff {
public:
    /// With periods, no cell of time is shorter than one, unless the usual stay is.
    PacedTariff(const LinkBandwidths& capacities, Bandwidth max_demand, bool has_periods);

    void move_to(const Turn& turn) override;
    void reset_holdings(std::vector<Holding> holdings) override {
        booked_.reset(std::move(holdings));
    }
    Money unit() const override;
    void quote(Period period, Bandwidth demand, std::span<double> costs) const override;
    std::vector<double> changes_in(Period period) const override;
    std::vector<PricedPeriod> itemize(LinkId link, Period period, Bandwidth demand) const override;
    void learn(const Answered& bid) override;

private:
    struct Link {
        double capacity; ///< in Mb/s
        double width;    ///< b: how many of the largest demands it holds, and at least 1
        double log_level;
        double target = 1; ///< the utilization aimed for
        double endless_share = 0;
    };
    /// A time in which prices do not change. A bid can only truncate it, never move its ends.
    struct Segment {
        Period period;
        std::span<const double> booked;
        double to_come; ///< the share of its volume that is usually sold later
        double bias;
        double steepness;
    };

    template <class Visit>
    void for_each_segment(Period period, const Visit& visit) const;
    double price_in(const Segment& segment, std::size_t link, double mbps) const;
    double price_for_ever(std::size_t link, double mbps) const;
    double gain_of(const Link& link) const;
    void note_the_notice(const Holding& holding, Money value_per_volume);
    void note_the_demand(const Answered& bid);
    void fit_the_cells();

    std::vector<Link> links_;
    bool has_periods_;
    BookedShares booked_;
    Scarcity scarcity_;
    Scarcity endless_scarcity_; ///< whose unit of time is the run
    NoticeCurve notice_;
    LogMoments values_;         ///< per Mb/s and time
    LogMoments endless_values_; ///< per Mb/s
    LogMoments stays_;
    double usual_stay_ = 1;
    Turn turn_;
    double clock_ = 0; ///< the time of the current bid, which advances within a round
    std::optional<double> first_bid_;
    double first_auction_ = 0;
    double stays_so_far_ = 0; ///< since the first bid
    double discount_ = 0;     ///< on the logarithm of the level, for a link of width 1
    double progress_ = 0;     ///< of the run, for flows that last for ever
};

} // namespace bidwidth
