#include "sim/results/samples.hpp"

#include <cmath>

namespace bidwidth {

Sample Sample::with(Count size, double mean, std::optional<double> margin) {
    Sample sample;
    sample.size_ = size;
    sample.mean_ = mean;
    sample.squared_deviations_ = 1;
    sample.squared_deviations_ =
        margin ? std::pow(*margin / sample.margin().value_or(1), 2) : HUGE_VAL;
    return sample;
}

void Sample::add(double observation) {
    const double deviation = observation - mean_;
    mean_ += deviation / static_cast<double>(++size_);
    squared_deviations_ += deviation * (observation - mean_);
}

std::optional<double> Sample::mean() const {
    return size_ > 0 ? std::optional{mean_} : std::nullopt;
}

std::optional<double> Sample::variance() const {
    if (size_ < 2 || !std::isfinite(squared_deviations_)) return std::nullopt;
    return squared_deviations_ / static_cast<double>(size_ - 1) / static_cast<double>(size_);
}

std::optional<double> Sample::margin(Count comparisons) const {
    if (!variance()) return std::nullopt;
    return margin_of(*variance(), static_cast<double>(size_ - 1), static_cast<double>(comparisons));
}

void PairedSample::add(double own, double base) {
    const double deviation = base - base_.mean().value_or(0);
    base_.add(base);
    difference_.add(own - base);
    products_ += deviation * (own - base - difference_.mean().value());
}

Sample PairedSample::gain() const {
    if (base_.mean().value_or(0) == 0) return {};
    const double gain = difference_.mean().value() / *base_.mean();
    const std::optional<std::pair<double, double>> ends = gain_interval();
    return Sample::with(size(), gain,
                        ends ? std::optional{std::max(gain - ends->first, ends->second - gain)}
                             : std::nullopt);
}

std::optional<std::pair<double, double>> PairedSample::gain_interval() const {
    if (!base_.variance() || !difference_.variance() || base_.mean() == 0) return std::nullopt;
    const auto count = static_cast<double>(size());
    const double base = base_.mean().value();
    const double gain = difference_.mean().value() / base;
    // It has the gains g at which the mean of difference - g x base is within its margin of 0. In
    // terms of x = g - gain, that is x^2 <= of_residuals - 2 x mixed + x^2 of_base.
    const double scale = std::pow(margin_of(1, count - 1) / base, 2);
    const double of_base = scale * *base_.variance();
    const double of_both = scale * products_ / (count - 1) / count;
    const double mixed = of_both - (gain * of_base);
    const double of_residuals =
        std::max(0.0, (scale * *difference_.variance()) - (gain * (of_both + mixed)));
    if (!(of_base < 1)) return std::nullopt;
    const double root = std::sqrt((mixed * mixed) + ((1 - of_base) * of_residuals));
    return {{gain - ((mixed + root) / (1 - of_base)), gain + ((root - mixed) / (1 - of_base))}};
}

} // namespace bidwidth
