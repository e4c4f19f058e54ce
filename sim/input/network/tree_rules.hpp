#pragma once

#include "sim/model/network_market.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

/// Reads the scenario's keys on multicast into the market.
void read_tree_rules(Fields& scenario, NetworkMarket& market);

/// Refuses, at `where`, a group that is too large for the market's Steiner tree algorithm.
void check_group_size(std::size_t terminals, const NetworkMarket& market, const Value& where);

/// Refuses a delay bound or protection, named by `key`, for a group, unless `split_groups` is set.
void refuse_service_for_a_group(const Fields& fields, std::string_view key,
                                const NetworkMarket& market);

} // namespace bidwidth
