#include "sim/output/sample.hpp"

#include <boost/math/distributions/students_t.hpp>

namespace bidwidth {

void Sample::add(double observation) {
    const double deviation = observation - mean_;
    mean_ += deviation / static_cast<double>(++size_);
    squared_deviations_ += deviation * (observation - mean_);
}

std::optional<double> Sample::mean() const {
    return size_ > 0 ? std::optional{mean_} : std::nullopt;
}

std::optional<double> Sample::margin() const {
    if (size_ < 2) return std::nullopt;
    const auto freedom = static_cast<double>(size_ - 1);
    const double t = boost::math::quantile(boost::math::students_t{freedom}, 0.975);
    return t * std::sqrt(squared_deviations_ / freedom / static_cast<double>(size_));
}

} // namespace bidwidth
