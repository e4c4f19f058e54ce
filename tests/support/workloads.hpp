#pragma once

#include "sim/model/scenario.hpp"

#include <string>

namespace test {

/// A generated scenario on which prices could do harm.
struct PricedWorkload {
    std::string yaml;            ///< on one line
    bidwidth::Scenario scenario; ///< with seed 1
    double bids = 0;             ///< expected in one run

    bool has_bookings() const { return scenario.has_bookings(); }
    /// The net welfare on each of the seeds from 1 on.
    std::vector<double> welfare_of(const std::string& mechanism, int seeds) const;
};

/// Rings, grids and meshes with routes of up to 20 hops, B from 1 to 20, loads from 0.02 to 3, and
/// equal or spread values. The constants of the prices were chosen on the even numbers.
PricedWorkload priced_workload(int number);

/// One sum over another, less 1, and the standard error of that from the pairs.
std::pair<double, double> gain_and_error(const std::vector<double>& own,
                                         const std::vector<double>& base);

} // namespace test
