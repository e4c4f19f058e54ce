#pragma once

#include "algorithms/exact/relaxation.hpp"
#include "sim/engine/network/flows.hpp"

namespace bidwidth {

// The simulation's state, in the names that users know.

/// As a loser's, but for the reason. `no_charge` is 0, or empty if payments are skipped.
BidRecord bid_record(RoundNumber round, const Topology& topology, const Bidder& bidder,
                     std::optional<Money> no_charge);
/// Makes a winner's record of that.
void record_award(const Topology& topology, const Request& request, const Award& award,
                  BidRecord& record);
LinkRecord link_record(RoundNumber round, const Topology& topology, LinkId link, Bandwidth load,
                       bool up);
DisruptionRecord disruption_record(RoundNumber round, Time time, const Topology& topology,
                                   const Disruption& disruption);
/// The dearest first.
std::vector<UpgradeRecord> upgrade_records(const Topology& topology, const Bound& bound);
/// In b/s.
double total_capacity(const Network& network);
void measure_utilization(const Network& network, const LinkBandwidths& loads, RoundRecord& round);

} // namespace bidwidth
