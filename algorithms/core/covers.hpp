#pragma once

#include "algorithms/core/quantities.hpp"

#include <limits>

namespace bidwidth {

/// A bid of 0.3 covers a price of 0.1 x 3, although that product rounds up.
inline bool covers(Money bid, Money price) {
    constexpr double rounding = 4 * std::numeric_limits<Money>::epsilon();
    return bid >= price * (1 - rounding);
}

} // namespace bidwidth
