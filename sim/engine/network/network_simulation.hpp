#pragma once

#include "sim/engine/hindsight.hpp"
#include "sim/engine/mechanisms.hpp"
#include "sim/model/run_summary.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// The bidders within max_demand that no route of the empty network is wide enough for.
struct TooWide {
    Count bidders = 0;
    Money value = 0;
    std::optional<Bidder> highest{};
    std::vector<LinkId> links{}; ///< that are too narrow for the highest
};

struct NetworkResult {
    RunTotals totals;
    std::size_t scheduled_events_left = 0;
    Count bidders_above_the_cap = 0; ///< of those that are counted
    Count bidders_below_the_reserve = 0;
    Count bidders_without_a_route = 0; ///< even with every link up and empty
    Count bidders_beyond_service = 0;  ///< they have routes, but none that meets their service
    TooWide too_wide;
    Count winners_overcharged = 0;  ///< beyond their bids, by a plug-in
    std::string plugin_fingerprint; ///< when the run began
    bool bidders_left = false;
    bool payments_are_its_own = false; ///< of a plug-in
    bool saw_a_patient_bidder = false;
    bool saw_a_lasting_flow = false; ///< one that was still there at a later auction
    bool carried_flows_from_the_warmup = false;
    RoundCount rounds_held = 0; ///< with those of the warm-up
};

/// The discrete-event loop, from an empty network to the last auction.
NetworkResult simulate_network(const NetworkMarket& market, const Settings& settings,
                               const Mechanism& mechanism, const Hindsight& hindsight, RunLog& log);

} // namespace bidwidth
