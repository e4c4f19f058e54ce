#pragma once

#include "sim/model/records.hpp"

namespace bidwidth {

/// The mean of independent observations, by Welford's updates.
class Sample {
public:
    /// A sample of that size which has that mean and margin.
    static Sample with(Count size, double mean, std::optional<double> margin);

    void add(double observation);
    Count size() const { return size_; }
    std::optional<double> mean() const;
    /// Of the mean. It needs two observations.
    std::optional<double> variance() const;
    /// Half the width of the 95% Student-t interval, among that many that must hold together.
    std::optional<double> margin(Count comparisons = 1) const;
    /// The margin to display. Empty for two observations, where it would be 12.7 standard errors.
    std::optional<double> shown_margin() const { return size_ > 2 ? margin() : std::nullopt; }

private:
    Count size_ = 0;
    double mean_ = 0;
    double squared_deviations_ = 0;
};

/// One figure of two mechanisms, on the same seeds.
class PairedSample {
public:
    void add(double own, double base);
    Count size() const { return difference_.size(); }
    const Sample& difference() const { return difference_; }

    /// The ratio of the means, less 1. Its margin is the longer side of gain_interval(). Empty if
    /// the base's mean is 0.
    Sample gain() const;
    /// Fieller's 95% interval. Empty if the base's mean cannot be told from 0, since the ratio then
    /// has no bound.
    std::optional<std::pair<double, double>> gain_interval() const;

private:
    Sample base_;
    Sample difference_;
    double products_ = 0; ///< of the deviations of the two
};

} // namespace bidwidth
