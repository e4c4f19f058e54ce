#pragma once

#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/engine/flows.hpp"

namespace bidwidth {

// Turns the simulation's state into records, with names in place of ids.

/// `award` is null for a loser, whose payment and reason the caller fills in.
BidRecord bid_record(RoundNumber round, const Topology& topology, const Bidder& bidder,
                     const Award* award);
LinkRecord link_record(RoundNumber round, const Topology& topology, LinkId link, Bandwidth load,
                       bool up);
DisruptionRecord disruption_record(RoundNumber round, Time time, const Topology& topology,
                                   const Disruption& disruption);
HoldRecord hold_record(const Topology& topology, const HeldStretch& held);
/// Sorted by shadow price, the highest first.
std::vector<UpgradeRecord> upgrade_records(const Topology& topology, const Bound& bound);
/// On a calendar, the links that are narrow in any round that the auction sells.
Count count_narrow_links(const Round& round, Span span);

} // namespace bidwidth
