#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/one_shot_market.hpp"
#include "sim/model/random.hpp"

namespace bidwidth {

/// The top-level keys that read_one_shot_market reads in this market.
Words one_shot_keys(Market market);

OneShotMarket read_one_shot_market(Market kind, Fields& scenario, Seed seed, Reading& reading);

} // namespace bidwidth
