#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/network/market_reader.hpp"

namespace bidwidth {

void read_tree_rules(Fields& scenario, NetworkMarket& market) {
    const Words in_the_order_of_the_enum{"auto", "exact", "mehlhorn", "robins-zelikovsky"};
    market.trees = {static_cast<TreeOracle>(
                        read_keyword(scenario.get_or("steiner", "auto"), in_the_order_of_the_enum)),
                    read_whole(scenario.get_or("component_size", "3"), 3, largest_component_size)};
    market.split_groups = read_flag(scenario.get_or("split_groups", "false"));
}

void check_group_size(std::size_t terminals, const NetworkMarket& market, const Value& where) {
    if (terminals > most_terminals) {
        where.reject("limit", "{} terminals are beyond the limit of {}", terminals, most_terminals);
    }
    const Network& network = market.topology.network;
    if (market.split_groups || is_affordable(market.trees, network, terminals)) return;
    std::size_t most = 2;
    while (is_affordable(market.trees, network, most + 1)) ++most;
    const bool exact = market.trees.oracle == TreeOracle::exact;
    where.reject("group_too_large",
                 "a group of {} terminals is too large for `steiner: {}`, which handles at most {} "
                 "on this network; {}",
                 terminals, exact ? "exact" : "robins-zelikovsky", most,
                 exact ? "use mehlhorn, robins-zelikovsky or auto"
                       : "use mehlhorn or auto, or a lower component_size");
}

void refuse_service_for_a_group(const Fields& fields, std::string_view key,
                                const NetworkMarket& market) {
    if (market.split_groups) return;
    const Field field = fields.require(key);
    field.value.reject("group_service",
                       "{}: {} is not supported; use two terminals, or set `split_groups: true` so "
                       "that each receiver bids alone",
                       field.name,
                       key == "protected" ? "a protected group" : "a group with a delay bound");
}

} // namespace bidwidth
