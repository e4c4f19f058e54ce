#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Reads the scenario's `bidders`, from a list or a file.
ListedBidders read_listed_bidders(Fields& scenario, const NetworkMarket& market, Reading& reading);

} // namespace bidwidth
