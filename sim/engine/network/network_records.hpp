#pragma once

#include "algorithms/exact/relaxation.hpp"
#include "sim/engine/network/flows.hpp"

namespace bidwidth {

// The simulation's state, in the names that users know.

/// `award` is null for a loser, whose payment and reason the caller fills in.
BidRecord bid_record(RoundNumber round, const Topology& topology, const Bidder& bidder,
                     const Award* award);
LinkRecord link_record(RoundNumber round, const Topology& topology, LinkId link, Bandwidth load,
                       bool up);
DisruptionRecord disruption_record(RoundNumber round, Time time, const Topology& topology,
                                   const Disruption& disruption);
/// Sorted by shadow price, the highest first.
std::vector<UpgradeRecord> upgrade_records(const Topology& topology, const Bound& bound);
/// The sum of all links' capacities, in b/s.
double total_capacity(const Network& network);
void measure_utilization(const Network& network, const LinkBandwidths& loads, RoundRecord& round);

} // namespace bidwidth
