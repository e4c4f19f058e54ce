#pragma once

#include "sim/model/records.hpp"

#include <iosfwd>

namespace bidwidth {

/// A bar that redraws itself on a terminal, and now and then a plain line anywhere else. It stays
/// silent for work that ends within a second or two.
class ProgressBar {
public:
    /// Without a stream it prints nothing.
    ProgressBar(std::ostream* stream, bool on_terminal)
        : stream_{stream}, on_terminal_{on_terminal} {}
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar(ProgressBar&&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ProgressBar& operator=(ProgressBar&&) = delete;
    ~ProgressBar() { restart(); }

    void show(double share_done, const std::string& label);
    Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }
    /// Wipes the bar, and counts time from now.
    void restart();

private:
    std::ostream* stream_;
    bool on_terminal_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    Seconds last_shown_{};
};

} // namespace bidwidth
