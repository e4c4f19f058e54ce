#include "sim/accounts/meters.hpp"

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

void SampledFlows::admit(const std::vector<Stratum>& strata, const Round& round) {
    if (strata.empty()) return;
    std::erase_if(flows_, [&](const std::pair<const std::string, Drawn>& flow) -> bool {
        return flow.second.end <= round.time;
    });
    for (const Stratum& stratum : strata) {
        if (stratum.winners <= 2) continue;
        for (const std::size_t side : {0U, 1U}) {
            const Bidder& bidder = round.bidders[index_of(stratum.drawn.at(side))];
            const Bidder& partner = round.bidders[index_of(stratum.drawn.at(1 - side))];
            const Time start = std::max(round.time, bidder.earliest.value_or(Time{}));
            flows_.insert(
                {bidder.name,
                 {stratum, partner.name, side, bidder.deadline.value_or(start + bidder.duration)}});
        }
    }
}

void SampledFlows::account_for(DisruptionRecord& hit, SamplingError* net_error) {
    const auto flow = flows_.find(hit.bidder);
    if (flow == flows_.end()) return;
    Stratum& stratum = flow->second.stratum;
    hit.stands_for = stratum.weight();
    const double before = stratum.variance();
    stratum.payments.at(flow->second.side) -= hit.lost_payment.value_or(0);
    if (const auto partner = flows_.find(flow->second.partner); partner != flows_.end())
        partner->second.stratum = stratum;
    if (net_error != nullptr) net_error->revise(before, stratum.variance());
}

} // namespace bidwidth
