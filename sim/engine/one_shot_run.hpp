#pragma once

#include "sim/accounts/bound/hindsight.hpp"
#include "sim/accounts/statement.hpp"
#include "sim/model/run_summary.hpp"

namespace bidwidth {

struct OneShotRun {
    RunTotals totals;
    Statement statement;
    bool bids_rounded = false;
};

/// Holds the market's one auction, as round 1.
OneShotRun run_one_shot(const OneShotMarket& market, const Settings& settings,
                        const Mechanism& mechanism, const Hindsight& hindsight, RunLog& log);

} // namespace bidwidth
