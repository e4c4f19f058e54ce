#pragma once

#include <cmath>

namespace bidwidth {

/// The geometric mean of positive numbers, and the standard deviation of their logarithms.
class LogMoments {
public:
    /// Ignores numbers that are not positive and finite.
    void add(double number) {
        if (number <= 0 || !std::isfinite(number)) return;
        // Relative to the first, so that a common factor changes no rounding that matters.
        if (count_ == 0) first_ = number;
        const double log = std::log(number / first_);
        const double step = log - mean_;
        mean_ += step / ++count_;
        squares_ += step * (log - mean_);
    }

    double count() const { return count_; }
    /// The geometric mean, or 0 before the first number.
    double typical() const { return first_ * std::exp(mean_); }
    double deviation() const { return count_ > 1 ? std::sqrt(squares_ / (count_ - 1)) : 0; }

private:
    double count_ = 0;
    double first_ = 0;
    double mean_ = 0;
    double squares_ = 0;
};

} // namespace bidwidth
