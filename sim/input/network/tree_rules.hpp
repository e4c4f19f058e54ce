#pragma once

#include "sim/model/network_market.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Reads the scenario's keys on multicast into the market.
void read_tree_rules(Fields& scenario, NetworkMarket& market);

/// Refuses, at `where`, a group that the market's oracle could not finish.
void check_group_size(std::size_t terminals, const NetworkMarket& market, const Value& where);

/// Refuses the service that `key` asks for a group, unless the market splits its groups.
void refuse_service_for_a_group(const Fields& fields, std::string_view key,
                                const NetworkMarket& market);

} // namespace bidwidth
