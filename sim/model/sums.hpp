#pragma once

#include "algorithms/core/quantities.hpp"

#include <optional>

namespace bidwidth {

/// A compensated sum (Knuth's two-sum), so that the same finite amounts give the same total in any
/// order. That holds while the total is within a factor of about 1e15 of each amount.
class MoneySum {
public:
    void add(Money amount) {
        const Money sum = rounded_ + amount;
        const Money taken = sum - rounded_;
        rest_ += (rounded_ - (sum - taken)) + (amount - taken);
        rounded_ = sum;
    }
    void add(const MoneySum& other) {
        add(other.rounded_);
        rest_ += other.rest_;
    }
    Money total() const { return rounded_ + rest_; }

private:
    Money rounded_ = 0;
    Money rest_ = 0;
};

/// Revenue less losses. The two are summed in different orders, so a total loss may leave a
/// rounding error, which is returned as 0.
inline Money net_of(Money revenue, Money lost) {
    return revenue - lost < 1e-12 * revenue ? 0 : revenue - lost;
}

/// Half the width of a 95% Student-t interval. With several comparisons, the 95% hold for all of
/// them together, by Bonferroni's inequality.
double margin_of(double variance, double degrees_of_freedom, double comparisons = 1);

/// The error of a sum of independent estimates, each from two observations.
class SamplingError {
public:
    /// Adds one estimate, called a part. `at_stake` is its variance if one observation had been as
    /// large as possible. `is_blind` means that its two observations reveal nothing of the spread,
    /// as when they are equal.
    void add(double variance, double at_stake, bool is_blind);
    void add(const SamplingError& other);
    /// Replaces the variance of a part that was added with the variance `before`.
    void revise(double before, double after);
    /// Half the 95% interval, with Satterthwaite's degrees of freedom. Empty without any part,
    /// since the sum is then exact.
    std::optional<double> margin() const;

private:
    void add_variance(double variance);

    double parts_ = 0;
    double blind_parts_ = 0;
    double at_stake_ = 0; ///< summed over the parts
    double variance_ = 0;
    double root_of_squares_ = 0; ///< the norm of the variances, whose squares may overflow
};

} // namespace bidwidth
