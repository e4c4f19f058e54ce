#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

// The entries of the table of mechanisms that post prices over time, with or without bookings.

Seller calendar_price_seller(const Settings& settings, const Parameters& parameters);
Seller forecast_price_seller(const Settings& settings, const Parameters& parameters);

} // namespace bidwidth
