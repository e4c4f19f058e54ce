#pragma once

#include "sim/accounts/bound/hindsight.hpp"
#include "sim/accounts/records.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/run_summary.hpp"

namespace bidwidth {

struct OneShotRun {
    RunTotals totals;
    Statement statement;
    bool bids_rounded = false;
};

/// Holds the market's one auction, as round 1.
OneShotRun run_one_shot(const OneShotMarket& market, const Settings& settings,
                        const Mechanism& mechanism, SaleOptions options, const Hindsight& hindsight,
                        RunLog& log);

RunLabel label_of(const Scenario& scenario, const Mechanism& mechanism);

/// Throws a Refusal if the mechanism is not one for the scenario's market.
void check_market(const Scenario& scenario, const Mechanism& mechanism);

/// Runs the scenario under one mechanism, and returns its totals and claims.
/// Throws a Refusal if the mechanism will not take the scenario.
RunSummary simulate(const Scenario& scenario, const Mechanism& mechanism, RunLog& log,
                    const Hindsight& hindsight = {});

struct NetworkResult;
/// Summarizes a run on a network that the caller has stepped to the end.
RunSummary summarize(const Scenario& scenario, const Mechanism& mechanism,
                     const Hindsight& hindsight, const NetworkResult& run);

/// Runs `work`, and turns any refusal or exceeded limit into a Refusal that names the mechanism.
void with_refusals_named(const Scenario& scenario, const Mechanism& mechanism,
                         const std::function<void()>& work);

} // namespace bidwidth
