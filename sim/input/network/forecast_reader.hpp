#pragma once

#include "sim/input/network/time_reader.hpp"
#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Reads `forecast` into a market that is otherwise complete. Unless `is_needed`, the key is
/// checked and its files are stored with the results, but their bids are not read.
void read_forecast(Fields& scenario, const TimeReader& times, bool is_needed, NetworkMarket& market,
                   Reading& reading);

} // namespace bidwidth
