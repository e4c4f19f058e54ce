#include "sim/output/sample.hpp"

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

std::string intervals_text(Count observations, std::string_view plural) {
    if (observations < 2) return "";
    return observations == 2
               ? fmt::format("Means over 2 {}, which are too few for an interval.", plural)
               : fmt::format("Means over {} {}, with 95% intervals.", observations, plural);
}

std::string same_on_all_seeds_text(Count seeds) {
    return fmt::format("All {} seeds gave the same welfare, so they do not show how it varies with "
                       "the demand.",
                       seeds);
}

} // namespace bidwidth
