#pragma once

#include "sim/output/means.hpp"

namespace bidwidth {

/// The kind of the remark that says how rows were pooled.
inline constexpr const char* pooled_over_topologies = "pooled";

/// A pooled row with no observations yet, for the label's mechanism and setting.
Means empty_pool(RunLabel label);

/// A row for each mechanism and setting, in which each topology's mean is one observation. So all
/// topologies weigh the same, and intervals are over them. A topology on which some mechanism could
/// not run is left out for all, or they would be compared on different networks.
std::vector<Means> pool_topologies(const std::vector<Means>& rows);

} // namespace bidwidth
