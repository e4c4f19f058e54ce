#pragma once

#include "sim/input/network/time_reader.hpp"
#include "sim/model/network_market.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Reads the scenario's `events` and `failures` into a market that is otherwise complete. `end` is
/// the approximate time of the last auction.
void read_failures(const Fields& scenario, const TimeReader& times, Time end,
                   NetworkMarket& market);

} // namespace bidwidth
