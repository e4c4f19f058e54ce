#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/cancellation.hpp"

#include <chrono>
#include <functional>

namespace bidwidth {

using Deadline = std::chrono::steady_clock::time_point;

/// Also throws Cancelled if the work was cancelled, since only long loops check a deadline.
inline bool has_passed(Deadline deadline) {
    throw_if_cancelled();
    return std::chrono::steady_clock::now() >= deadline;
}

/// An earlier deadline, which allows `share` of the remaining time.
inline Deadline part_of_the_time(double share, Deadline deadline) {
    const Deadline now = std::chrono::steady_clock::now();
    return now + std::chrono::duration_cast<Deadline::duration>(share * (deadline - now));
}

/// Draws a number in [0, 1). The caller owns the seed and the generator.
using RandomSource = std::function<double()>;

inline std::size_t draw_below(std::size_t count, const RandomSource& random) {
    return static_cast<std::size_t>(random() * static_cast<double>(count));
}

/// What a local search found.
struct Improvement {
    Allocation allocation;  ///< without payments
    bool cut_short = false; ///< whether the deadline ended the search
};

} // namespace bidwidth
