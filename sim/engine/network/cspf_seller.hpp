#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

std::vector<Parameter> cspf_parameters();
/// With or without bookings.
Seller cspf_seller(const Settings& settings, const Parameters& parameters);

} // namespace bidwidth
