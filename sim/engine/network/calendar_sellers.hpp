#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

// The entries of the table of mechanisms for a market with bookings.

Seller calendar_greedy_seller(const Settings& settings, const Parameters& parameters);
Seller calendar_fill_seller(const Settings& settings, const Parameters& parameters);
Seller calendar_vcg_seller(const Settings& settings, const Parameters& parameters);

} // namespace bidwidth
