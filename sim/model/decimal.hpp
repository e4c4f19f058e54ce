#pragma once

#include "algorithms/core/quantities.hpp"
#include "sim/model/time.hpp"

#include <string>

namespace bidwidth {

__extension__ using Billionths = __int128;
inline constexpr Billionths billion = 1'000'000'000;

// Text that reads back as exactly the same quantity, in any locale.
std::string to_decimal(Bandwidth bandwidth); ///< in Mb/s
std::string to_decimal(Delay delay);         ///< in ms
std::string to_decimal(Time time);
std::string to_decimal(double number);
std::string billionths_to_decimal(Billionths amount);

/// As a scenario reads it.
inline std::string duration_or_inf(Time duration) {
    return duration == Time::never() ? "inf" : to_decimal(duration);
}

} // namespace bidwidth
