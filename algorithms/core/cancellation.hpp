#pragma once

#include <exception>

namespace bidwidth {

class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "the work was cancelled"; }
};

/// Whether the oneTBB task group that this thread works for has been cancelled: by Ctrl-C in
/// Python, or because another run of a study failed.
bool is_cancelled();

/// Call this regularly in long loops, and after each parallel loop: a cancelled one returns early
/// without an error.
inline void throw_if_cancelled() {
    if (is_cancelled()) throw Cancelled{};
}

} // namespace bidwidth
