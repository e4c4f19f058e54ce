#pragma once

#include "algorithms/yardsticks/relaxation.hpp"
#include "sim/engine/flows.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/records.hpp"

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
/// What each bidder of a one-shot market asked for and got, and the resulting utilization.
struct Statement {
    IdVector<BidderId, BidRecord> bids;
    std::vector<LinkRecord> resources;
    std::optional<Fraction> mean_utilization;
    std::optional<Fraction> max_utilization;
};

/// Also checks the sale, and throws Infeasible if it breaks a constraint.
Statement statement_of(const OneShotMarket& market, const Sale& sale, Payments payments);

} // namespace bidwidth
