#pragma once

#include "sim/engine/network/flows.hpp"

namespace bidwidth {

// The simulation's state, in the names that users know.

/// As a loser's, but for the reason. `no_charge` is 0, or empty if payments are skipped.
BidRecord bid_record(RoundNumber round, const Topology& topology, const Bidder& bidder,
                     std::optional<Money> no_charge);
std::vector<std::string> link_names(const Topology& topology, const Route& route);
LinkRecord link_record(RoundNumber round, const Topology& topology, LinkId link, Bandwidth load,
                       bool up);
DisruptionRecord disruption_record(RoundNumber round, Time time, const Topology& topology,
                                   const Disruption& disruption);
/// In b/s.
double total_capacity(const Network& network);
void measure_utilization(const Network& network, const LinkBandwidths& loads, RoundRecord& round);

} // namespace bidwidth
