#include "sim/results/sample.hpp"

#include "sim/model/sampling_error.hpp"

#include <fmt/format.h>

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
    return margin_of(squared_deviations_ / freedom / static_cast<double>(size_), freedom);
}

} // namespace bidwidth
