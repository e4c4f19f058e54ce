#pragma once

#include "sim/engine/link_health.hpp"
#include "sim/model/records.hpp"

namespace bidwidth {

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

} // namespace bidwidth
