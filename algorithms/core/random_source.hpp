#pragma once

#include <cstdint>
#include <functional>

namespace bidwidth {

/// Draws a number in [0, 1). The caller owns the seed and the generator.
using RandomSource = std::function<double()>;

inline std::size_t draw_below(std::size_t count, const RandomSource& random) {
    return static_cast<std::size_t>(random() * static_cast<double>(count));
}

} // namespace bidwidth
