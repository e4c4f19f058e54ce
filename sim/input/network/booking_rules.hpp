#pragma once

#include "sim/input/network/time_reader.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Settles a listed booking's duration, and refuses a window that contradicts itself or passes a
/// limit. Its other attributes have been read.
void complete_the_booking(const Fields& fields, const TimeReader& times,
                          const NetworkMarket& market, Bidder& bidder);

/// Sets `has_bookings` and `has_transfers`, and refuses what does not go with bookings.
void detect_bookings(const Fields& scenario, NetworkMarket& market);

} // namespace bidwidth
