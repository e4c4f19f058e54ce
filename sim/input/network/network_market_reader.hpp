#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// The top-level keys that read_network_market reads.
Words network_market_keys();

NetworkMarket read_network_market(Fields& scenario, Seed seed, bool needs_a_forecast,
                                  Reading& reading);

} // namespace bidwidth
