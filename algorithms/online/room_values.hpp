#pragma once

#include "algorithms/core/allocation.hpp"

#include <span>

namespace bidwidth {

/// A request as one link sees it: what is left of its value once the other links are paid.
struct LinkFare {
    double time = 0;
    double mbps = 0;
    Money fare = 0;
};

/// The value function of one link's dynamic program: the expected sum of future fares, by time and
/// residual capacity. Flows last for ever.
class RoomValues {
public:
    /// `step` is the grid spacing in Mb/s. Row i is for the requests from `times[i]` on.
    RoomValues(double capacity, double step, std::size_t rows);

    /// Moves these values by `weight` towards those for the fares, which are in the order of time.
    /// Each fare comes with that probability.
    void learn(std::span<const LinkFare> fares, double probability, std::span<const double> times,
               double weight);
    /// Zero beyond the last row.
    Money at(std::size_t row, double room) const;

private:
    double step_;
    std::size_t points_;
    std::vector<Money> values_;
};

} // namespace bidwidth
