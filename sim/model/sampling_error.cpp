#include "sim/model/sampling_error.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>

namespace bidwidth {

double margin_of(double variance, double degrees_of_freedom) {
    return boost::math::quantile(boost::math::students_t{degrees_of_freedom}, 0.975) *
           std::sqrt(variance);
}

void SamplingError::add(double variance) {
    has_parts_ = true;
    variance_ += variance;
    root_of_squares_ = std::hypot(root_of_squares_, variance);
}

void SamplingError::add(const SamplingError& other) {
    has_parts_ = has_parts_ || other.has_parts_;
    variance_ += other.variance_;
    root_of_squares_ = std::hypot(root_of_squares_, other.root_of_squares_);
}

void SamplingError::revise(double before, double after) {
    variance_ = std::max(0.0, variance_ - before);
    root_of_squares_ =
        std::sqrt(std::max(0.0, root_of_squares_ - before)) * std::sqrt(root_of_squares_ + before);
    add(after);
}

std::optional<double> SamplingError::margin() const {
    if (!has_parts_) return std::nullopt;
    const double spread = root_of_squares_ > 0 ? variance_ / root_of_squares_ : 1;
    return margin_of(variance_, std::clamp(spread * spread, 1.0, 1e9));
}

} // namespace bidwidth
