#pragma once

#include "sim/formats/names.hpp"
#include "sim/formats/text/fields.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/model/network_market.hpp"
#include "sim/model/random.hpp"
#include "sim/model/topology.hpp"
#include "sim/scenario/network/time_reader.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

/// A scenario's `topology`: a file in any format, a shipped one's name, a generator, or the
/// topology itself.
TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading,
                            bool sets_the_direction = false);

TopologyDraft read_topology_file(const TextFile& file, Seed seed, Notes& notes,
                                 const FileOptions& options = {});

/// The demands in a file of any format that has them, between the topology's nodes: one matrix, or
/// a series.
std::vector<TrafficMatrix> read_matrix_file(const TextFile& file, const Topology& topology,
                                            const FileOptions& options, Notes& notes);

/// For a topology without capacities: refuses a background in Mb/s, which `B` could not scale.
void refuse_background_amounts(const Fields& scenario, const TopologyDraft& draft);

/// Applies `B`, and subtracts the background traffic. `market.max_demand` must be set.
void size_the_links(const Fields& scenario, NetworkMarket& market, Notes& notes);

/// Applies `capacities`. The background traffic stays as it is.
void change_capacities(const Field& changes, Topology& topology);

/// Gives each link its stated delay, or else that of fibre over its length or the great circle, or
/// else `default_delay`. If some links still have none, or there is a doubt, delay bounds are
/// refused.
void settle_delays(const Fields& scenario, std::optional<InputError> doubt, NetworkMarket& market,
                   Reading& reading);

// Duplex links, which the network holds as two arcs and users name as one link.

/// Splits each link into two directions that share its name.
Topology in_duplex(const Topology& topology);

/// The link names, and the arcs of each: two for a duplex link, and otherwise one.
struct NamedLinks {
    Names names{"link"};
    std::vector<std::vector<LinkId>> arcs;

    explicit NamedLinks(const Topology& topology);
};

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

/// Refuses a group's delay bound or protection, which `key` names.
[[noreturn]] void refuse_service_for_a_group(const Field& field, std::string_view key);

} // namespace bidwidth
