#pragma once

#include "sim/model/run_summary.hpp"

#include <map>

namespace bidwidth {

/// The mean of independent observations, by Welford's updates.
class Sample {
public:
    void add(double observation);
    Count size() const { return size_; }
    std::optional<double> mean() const;
    /// Half the width of the 95% Student-t interval. It needs two observations.
    std::optional<double> margin() const;

private:
    Count size_ = 0;
    double mean_ = 0;
    double squared_deviations_ = 0;
};

/// One mechanism at one point of a study, over the repetitions.
struct Means {
    RunLabel label;
    /// By name; "difference" is welfare less the baseline's.
    std::map<std::string, Sample> figures{};
    Count runs = 0;
    std::optional<double> guarantee{}; ///< the weakest; empty if any run has none
    std::string truthful_in{};
    std::string refusal{};
    std::vector<std::string> remarks{}; ///< of the first run that has any

    Sample operator[](const std::string& figure) const;
};

} // namespace bidwidth
