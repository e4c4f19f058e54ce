#pragma once

#include "algorithms/core/cancellation.hpp"

#include <chrono>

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

} // namespace bidwidth
