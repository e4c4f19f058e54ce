#pragma once

#include "algorithms/core/extended.hpp"

#include <optional>
#include <string_view>

namespace bidwidth {

// Each takes a finite decimal number off the front of the text, in any locale.
std::optional<double> take_number(std::string_view& text);
/// To 19 digits, so that every 64-bit whole number is exact.
std::optional<Extended> take_precise_number(std::string_view& text);

} // namespace bidwidth
