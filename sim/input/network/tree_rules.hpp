#pragma once

#include "sim/model/network_market.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Reads the scenario's keys on multicast into the market.
void read_tree_rules(Fields& scenario, NetworkMarket& market);

/// Refuses, at `where`, a group that the market's oracle could not finish.
void check_group_size(std::size_t terminals, const NetworkMarket& market, const Value& where);

} // namespace bidwidth
