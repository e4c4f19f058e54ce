#pragma once

#include "sim/formats/text/fields.hpp"

#include <functional>

namespace bidwidth {

/// Calls `work` for each item below `count`. Items start in order, which keeps the estimate of the
/// time left fair. Each call is isolated; otherwise a thread that waits for payments could start
/// another run, whose time would be charged to the first.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

/// Does the work on `count` threads, or on all cores if no number is given.
void with_threads(const std::optional<Field>& count, const std::function<void()>& work);

} // namespace bidwidth
