#pragma once

#include "sim/model/scenario.hpp"

namespace bidwidth {

/// What the time of a run on a network mostly depends on. In other markets every member is zero.
struct PointSize {
    double bidders = 0;  ///< expected in the whole run
    double auctions = 0; ///< rounds that have bidders
    double capacity = 0; ///< of all links, in Mb/s
    double charged = 0;  ///< the most payments that a round computes
};

PointSize size_of(const Scenario& scenario);

} // namespace bidwidth
