#pragma once

#include "algorithms/core/cancellation.hpp"

#include <chrono>

namespace bidwidth {

using Deadline = std::chrono::steady_clock::time_point;

/// Throws Cancelled, since work that looks at the clock is long.
inline bool has_passed(Deadline deadline) {
    throw_if_cancelled();
    return std::chrono::steady_clock::now() >= deadline;
}

/// When that share of the time that is left has gone by.
inline Deadline part_of_the_time(double share, Deadline deadline) {
    const Deadline now = std::chrono::steady_clock::now();
    return now + std::chrono::duration_cast<Deadline::duration>(share * (deadline - now));
}

} // namespace bidwidth
