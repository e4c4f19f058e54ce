#pragma once

#include "sim/model/records.hpp"

namespace bidwidth {

/// The mean of independent observations, by Welford's updates.
class Sample {
public:
    void add(double observation);
    Count size() const { return size_; }
    std::optional<double> mean() const;
    /// Half the width of the 95% Student-t interval. It needs two observations.
    std::optional<double> margin() const;
    /// The margin to display. Empty for two observations, where it would be 12.7 standard errors.
    std::optional<double> shown_margin() const { return size_ > 2 ? margin() : std::nullopt; }

private:
    Count size_ = 0;
    double mean_ = 0;
    double squared_deviations_ = 0;
};

} // namespace bidwidth
