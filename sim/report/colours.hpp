#pragma once

#include "sim/report/figure.hpp"

namespace bidwidth {

/// A mechanism has its usual colour, unless that would print as the grey of an earlier one.
std::vector<Colour> colours_of(const std::vector<std::string>& mechanisms);

/// For series that are not mechanisms. The first eight differ in grey.
Colour numbered_colour(std::size_t number);

} // namespace bidwidth
