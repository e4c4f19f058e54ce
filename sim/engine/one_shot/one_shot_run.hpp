#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/model/run_summary.hpp"

namespace bidwidth {

/// Holds the market's one auction, as round 1.
void run_one_shot(const OneShotMarket& market, const Settings& settings, const OneShotRules& rules,
                  RunLog& log, RunSummary& summary);

} // namespace bidwidth
