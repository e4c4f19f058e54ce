#pragma once

#include "sim/report/figures/figures.hpp"

namespace bidwidth {

/// A metric as figures draw it.
struct Measure {
    Metric metric;
    std::string name; ///< of its files
    std::string what;
    PlotAxis axis;
    std::string caption;
    std::string baseline{}; ///< of a gain: the mechanism that is at 0

    std::optional<Plot::Point> of(const Means& row) const;
};

/// The measures that some row has, the most important first. Pooled rows get no amounts of money,
/// which grow with the network.
std::vector<Measure> measures_of(const ReportData& results);

} // namespace bidwidth
