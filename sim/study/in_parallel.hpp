#pragma once

#include "sim/text/fields.hpp"

#include <functional>

namespace bidwidth {

/// Each task takes the next item, so they finish nearly in order and the estimate of time is fair.
/// It is isolated, or a thread that waits for payments would start another run inside this one's
/// time.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

/// Does the work with so many threads, or with all if no number is given.
void with_threads(const std::optional<Field>& count, const std::function<void()>& work);

} // namespace bidwidth
