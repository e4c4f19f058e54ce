#pragma once

#include <chrono>

namespace bidwidth {

using Deadline = std::chrono::steady_clock::time_point;

inline bool has_passed(Deadline deadline) {
    return std::chrono::steady_clock::now() >= deadline;
}

} // namespace bidwidth
