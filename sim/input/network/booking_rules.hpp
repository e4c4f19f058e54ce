#pragma once

#include "sim/input/network/time_reader.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Sets a listed booking's duration, and refuses a window that is inconsistent or exceeds a limit.
/// Call it after reading the other attributes.
void complete_the_booking(const Fields& fields, const TimeReader& times,
                          const NetworkMarket& market, Bidder& bidder);

/// Sets `has_bookings` and `has_transfers`, and refuses settings that conflict with bookings.
void detect_bookings(const Fields& scenario, NetworkMarket& market);

} // namespace bidwidth
