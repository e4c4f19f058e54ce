#pragma once

#include "sim/engine/network/network_run.hpp"

namespace bidwidth {

/// Whether this mechanism charges over whole windows in this market.
bool charges_over_windows(const NetworkMarket& market, const Mechanism& mechanism);

/// For the winners of the auction that is due: lowers each payment to the least value that would
/// have won in any round that the winner could wait for, in the run without it (Parkes, "Online
/// Mechanisms").
void lower_to_window_payments(const NetworkRun& run, Allocation& allocation);

} // namespace bidwidth
