#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/model/network_market.hpp"
#include "sim/scenario/network/time_reader.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

/// The top-level keys that read_network_market reads.
Words network_market_keys();

NetworkMarket read_network_market(Fields& scenario, Seed seed, bool needs_a_forecast,
                                  Reading& reading);

/// Reads the scenario's `events` and `failures` into a market that is otherwise complete. `end` is
/// the approximate time of the last auction.
void read_failures(const Fields& scenario, const TimeReader& times, Time end,
                   NetworkMarket& market);

/// Reads `forecast` into a market that is otherwise complete. Unless `is_needed`, the key is
/// checked and its files are stored with the results, but their bids are not read.
void read_forecast(Fields& scenario, const TimeReader& times, bool is_needed, NetworkMarket& market,
                   Reading& reading);

/// Reads the scenario's keys on multicast into the market.
void read_tree_rules(Fields& scenario, NetworkMarket& market);

/// Refuses, at `where`, a group that is too large for the market's Steiner tree algorithm.
void check_group_size(std::size_t terminals, const NetworkMarket& market, const Value& where);

/// Refuses a delay bound or protection, named by `key`, for a group, unless `split_groups` is set.
void refuse_service_for_a_group(const Fields& fields, std::string_view key,
                                const NetworkMarket& market);

} // namespace bidwidth
