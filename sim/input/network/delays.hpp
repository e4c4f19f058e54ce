#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Gives each link its stated delay, or else that of fibre over its length or the great circle, or
/// else `default_delay`. If some links still have none, they take the median when bidders have
/// delay bounds; otherwise the network gets no delays. `notes` come from the topology's reader.
void settle_delays(const Fields& scenario, Notes notes, NetworkMarket& market, Reading& reading);

} // namespace bidwidth
