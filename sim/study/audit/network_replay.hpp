#pragma once

#include "sim/input/scenario_reader.hpp"
#include "sim/model/records.hpp"
#include "sim/study/audit/network_lies.hpp"

namespace bidwidth {

/// The new bidders of each round that has any, up to round `last` or until `enough` bidders have
/// arrived.
std::map<RoundNumber, ListedBidders> first_bidders(const Scenario& scenario, RoundNumber last,
                                                   std::size_t enough);

/// The bidder as an entry of a scenario's `bidders`.
Value entry_of(Bidder bidder, const NetworkMarket& market);

/// A scenario of the run until round `last`, with its bidders listed and one of them lying.
Value replay_of(const LoadedScenario& loaded, const Mechanism& mechanism, const NetworkLie& lie,
                RoundNumber last);

} // namespace bidwidth
