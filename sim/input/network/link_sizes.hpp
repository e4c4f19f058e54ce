#pragma once

#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"
#include "sim/text/topology_draft.hpp"

namespace bidwidth {

/// For links that have no capacity but what `B` will give them.
void refuse_background_amounts(const Fields& scenario, const TopologyDraft& draft);

/// Applies `B`, and takes the background traffic off the capacities. The market has its max_demand.
void size_the_links(const Fields& scenario, NetworkMarket& market, Notes& notes);

/// Applies `capacities`. The background traffic stays as it is.
void change_capacities(const Field& changes, Topology& topology);

} // namespace bidwidth
