#pragma once

#include "sim/input/reading.hpp"
#include "sim/input/topology/topology_draft.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// For a topology without capacities: refuses a background in Mb/s, which `B` could not scale.
void refuse_background_amounts(const Fields& scenario, const TopologyDraft& draft);

/// Applies `B`, and subtracts the background traffic. `market.max_demand` must be set.
void size_the_links(const Fields& scenario, NetworkMarket& market, Notes& notes);

/// Applies `capacities`. The background traffic stays as it is.
void change_capacities(const Field& changes, Topology& topology);

} // namespace bidwidth
