#pragma once

#include "sim/input/network/time_reader.hpp"
#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Reads `forecast`, for a market that is complete but for that. Where no mechanism `needs` one,
/// the key is checked and its files are kept with the results, but they are not read.
void read_forecast(Fields& scenario, const TimeReader& times, bool is_needed, NetworkMarket& market,
                   Reading& reading);

} // namespace bidwidth
