#pragma once

#include "sim/model/time.hpp"

#include <optional>

namespace bidwidth {

/// The mean over time of a level that changes in steps.
class TimeAverage {
public:
    /// Starts the average. Later calls do nothing.
    void start_at(Time now) {
        if (!start_) start_ = last_ = now;
    }
    /// The level has held since the last call.
    void hold_until(Time now, double level) {
        if (!start_) return;
        area_ += level * static_cast<double>((now - last_).ticks());
        last_ = now;
        level_ = level;
    }
    /// The last level if no time has passed, and empty if start_at was never called.
    std::optional<double> mean() const {
        if (!start_) return std::nullopt;
        return last_ == *start_ ? level_ : area_ / static_cast<double>((last_ - *start_).ticks());
    }

private:
    std::optional<Time> start_;
    Time last_;
    double area_ = 0;
    double level_ = 0;
};

} // namespace bidwidth
