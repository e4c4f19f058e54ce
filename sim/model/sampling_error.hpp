#pragma once

#include <optional>

namespace bidwidth {

/// Half the width of a 95% Student-t interval.
double margin_of(double variance, double degrees_of_freedom);

/// The error of a sum of independent estimates, each from two observations.
class SamplingError {
public:
    void add(double variance);
    void add(const SamplingError& other);
    /// For a part that was added with `before`.
    void revise(double before, double after);
    /// With Satterthwaite's degrees of freedom. Empty without any part, since the sum is then
    /// exact.
    std::optional<double> margin() const;

private:
    bool has_parts_ = false;
    double variance_ = 0;
    double root_of_squares_ = 0; ///< of the parts; the squares themselves may overflow
};

} // namespace bidwidth
