#pragma once

#include "sim/engine/network/venue.hpp"

namespace bidwidth {

/// Whether this mechanism charges over whole windows in this market.
bool charges_over_windows(const NetworkMarket& market, const NetworkRules& rules);

/// Holds the auction that is due, and charges each winner the least value with which it would have
/// won in any round that it could wait for, in the run without it (Parkes, "Online Mechanisms").
Sale sell_with_window_payments(const Venue& venue, Seller& seller, Payments payments);

} // namespace bidwidth
