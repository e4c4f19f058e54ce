#pragma once

#include "sim/model/distribution.hpp"
#include "sim/formats/text/fields.hpp"

#include <functional>

namespace bidwidth {

/// What a distribution draws.
struct Quantity {
    /// Reads a parameter that is in the quantity's unit, and checks its range.
    std::function<double(const Field&)> read;
    bool whole = false;
};

Quantity whole_numbers(std::uint64_t least, std::uint64_t most);
Quantity bandwidths_in_mbps();

/// A constant, or a map with one key that names the distribution.
Distribution read_distribution(const Field& field, const Quantity& quantity);

} // namespace bidwidth
