#include "sim/accounts/sampled_flows.hpp"

namespace bidwidth {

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
