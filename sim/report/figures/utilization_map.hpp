#pragma once

#include "sim/report/figures/figures.hpp"

namespace bidwidth {

/// Whether the scenario has a network that is small enough to draw.
bool has_a_map(const ReportData& results);

/// With styles for the levels below, and no frame yet.
NetworkMap utilization_map(const Topology& topology);

inline constexpr int level_when_down = -1;
/// Rounded down, so that only a full link is at 100%, but any load shows.
int level_of(Fraction utilization);

} // namespace bidwidth
