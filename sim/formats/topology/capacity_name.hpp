#pragma once

#include "algorithms/core/quantities.hpp"
#include "sim/formats/text/fields.hpp"

namespace bidwidth {

/// The parsed name of an attribute or a column that holds a capacity.
struct CapacityName {
    std::size_t rank = 0;  ///< if a link has several, the lowest rank is used
    std::string unit;      ///< empty if the name gives none
    bool is_vague = false; ///< `speed` may be something else
};

/// The rule for all formats: `capacity`, `bandwidth`, `cap`, `bw`, `speed` and a few more, in any
/// case, with an optional prefix such as `link` and an optional unit.
std::optional<CapacityName> capacity_name(std::string_view name);

/// In lower case and without blanks, dashes or brackets, so that `From_Node` is `fromnode`.
std::string normalized_name(std::string_view name);

/// Our spelling of a unit such as `Gbps`, `gbit/s` or `G`.
std::optional<std::string> rate_unit(std::string_view text);

/// Whether the text is 0, with or without a unit.
bool is_zero_rate(std::string_view text);
/// A capacity, which may be 0. A bare number is in `unit`.
Bandwidth read_capacity(const Field& field, std::string_view unit);

} // namespace bidwidth
