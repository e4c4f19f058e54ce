#pragma once

#include "sim/engine/link_health.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/records.hpp"
#include "sim/model/time.hpp"

#include <map>
#include <optional>

namespace bidwidth {

/// The mean over time of a level that changes in steps.
class TimeAverage {
public:
    /// Starts the average. Later calls do nothing.
    void start_at(Time now) {
        if (!start_) start_ = last_ = now;
    }
    /// The level has held since the last call.
    void hold_until(Time now, double level) {
        if (!start_) return;
        area_ += level * static_cast<double>((now - last_).ticks());
        last_ = now;
        level_ = level;
    }
    /// The last level if no time has passed, and empty if start_at was never called.
    std::optional<double> mean() const {
        if (!start_) return std::nullopt;
        return last_ == *start_ ? level_ : area_ / static_cast<double>((last_ - *start_).ticks());
    }

private:
    std::optional<Time> start_;
    Time last_;
    double area_ = 0;
    double level_ = 0;
};

/// Measures how full a network is, with its background traffic. Sums are in b/s, and not
/// Bandwidths, whose range they may exceed.
class UtilizationMeter {
public:
    /// The topology must outlive this object.
    explicit UtilizationMeter(const Topology& topology);

    double total_capacity() const { return total_capacity_; }
    /// On the links that are up.
    double total_background(const LinkHealth& health) const;
    /// Fills in the round's mean and its maximum.
    void measure(const LinkBandwidths& sold, const LinkHealth& health, RoundRecord& round) const;

private:
    void measure_loads(const LinkBandwidths& loads, RoundRecord& round) const;

    const Topology* topology_;
    IdVector<LinkId, double> capacities_;
    double total_capacity_ = 0;
    bool are_links_alike_ = true;
};

/// The flows whose payments were sampled, kept for as long as a failure can cut them short.
class SampledFlows {
public:
    void admit(const std::vector<Stratum>& strata, const Round& round);
    /// Sets the loss's sampling weight, and revises `net_error` unless that is null.
    void account_for(DisruptionRecord& hit, SamplingError* net_error);

private:
    struct Drawn {
        Stratum stratum;     ///< its two payments are net of what failures took
        std::string partner; ///< the other bidder that was drawn from it
        std::size_t side;
        Time end;
    };

    std::map<std::string, Drawn> flows_; ///< by bidder
};

} // namespace bidwidth
