#pragma once

#include <chrono>

namespace bidwidth {

using Deadline = std::chrono::steady_clock::time_point;

inline bool has_passed(Deadline deadline) {
    return std::chrono::steady_clock::now() >= deadline;
}

/// When that share of the time that is left has gone by.
inline Deadline part_of_the_time(double share, Deadline deadline) {
    const Deadline now = std::chrono::steady_clock::now();
    return now + std::chrono::duration_cast<Deadline::duration>(share * (deadline - now));
}

} // namespace bidwidth
