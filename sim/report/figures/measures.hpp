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

/// Those that some row has, the most telling first. Pooled rows get none that grows with a network.
std::vector<Measure> measures_of(const ReportData& results);

} // namespace bidwidth
