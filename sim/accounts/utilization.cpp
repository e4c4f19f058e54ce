#include "sim/accounts/utilization.hpp"

#include <algorithm>

namespace bidwidth {

UtilizationMeter::UtilizationMeter(const Topology& topology) : topology_{&topology} {
    for (const Bandwidth capacity : topology.capacities()) {
        const auto bps = static_cast<double>(capacity.bps());
        capacities_.add(bps);
        total_capacity_ += bps;
        are_links_alike_ = are_links_alike_ && bps == capacities_[LinkId{0}];
    }
}

double UtilizationMeter::total_background(const LinkHealth& health) const {
    double total = 0;
    for (const LinkId link : topology_->background.ids()) {
        if (health.is_up(link)) total += static_cast<double>(topology_->background[link].bps());
    }
    return total;
}

void UtilizationMeter::measure(const LinkBandwidths& sold, const LinkHealth& health,
                               RoundRecord& round) const {
    LinkBandwidths with_background = topology_->background;
    for (const LinkId link : with_background.ids())
        with_background[link] =
            sold[link] + (health.is_up(link) ? with_background[link] : Bandwidth{});
    measure_loads(with_background.empty() ? sold : with_background, round);
}

void UtilizationMeter::measure_loads(const LinkBandwidths& loads, RoundRecord& round) const {
    constexpr double exact_in_doubles = 0x1p53;
    double total = 0;
    Fraction fullest = 0;
    if (are_links_alike_ && total_capacity_ < exact_in_doubles) {
        // Whole numbers give the same bits here, with one division in place of one for each link.
        Bandwidth sum;
        Bandwidth most;
        for (const Bandwidth load : loads) {
            sum += load;
            most = std::max(most, load);
        }
        total = static_cast<double>(sum.bps());
        fullest = static_cast<double>(most.bps()) / capacities_[LinkId{0}];
    } else {
        for (const LinkId link : loads.ids()) {
            const auto load = static_cast<double>(loads[link].bps());
            total += load;
            fullest = std::max(fullest, load / capacities_[link]);
        }
    }
    round.mean_utilization = total / total_capacity_;
    round.max_utilization = fullest;
}

} // namespace bidwidth
