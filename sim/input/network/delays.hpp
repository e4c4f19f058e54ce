#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Gives each link the delay of its file, or else that of fibre along the great circle, or else
/// `default_delay`. If some have none even then, the network gets delays only where bidders have
/// bounds, and those links take the median. `notes` are those of the topology's reader.
void settle_delays(const Fields& scenario, Notes notes, NetworkMarket& market, Reading& reading);

} // namespace bidwidth
