#include "sim/engine/workload.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/scenario/network/listed_bidders.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <algorithm>

namespace bidwidth {

void read_tree_rules(Fields& scenario, NetworkMarket& market) {
    const Words in_the_order_of_the_enum{"auto", "exact", "mehlhorn", "robins-zelikovsky"};
    market.trees = {static_cast<TreeOracle>(
                        read_keyword(scenario.get_or("steiner", "auto"), in_the_order_of_the_enum)),
                    read_whole(scenario.get_or("component_size", "3"), 3, largest_component_size)};
    market.split_groups = read_flag(scenario.get_or("split_groups", "false"));
}

void check_group_size(std::size_t terminals, const NetworkMarket& market, const Value& where) {
    if (terminals > most_terminals)
        where.reject("limit", "{} terminals are beyond the limit of {}", terminals, most_terminals);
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

void refuse_service_for_a_group(const Field& field, std::string_view key) {
    field.value.reject("group_service",
                       "{}: {} is not supported; use two terminals, or set `split_groups: true` so "
                       "that each receiver bids alone",
                       field.name,
                       key == "protected" ? "a protected group" : "a group with a delay bound");
}

void detect_bookings(NetworkMarket& market) {
    if (const auto* const listed = std::get_if<PackedBidders>(&market.bidders)) {
        std::size_t bookings = 0;
        for (const Bidder& bidder : *listed) {
            bookings += bidder.is_a_booking() ? 1U : 0U;
            market.has_transfers |= bidder.is_pausable;
        }
        market.has_bookings = bookings > 0;
        market.has_one_booking = bookings == 1 && listed->size() > 1;

    } else {
        const auto& generator = std::get<BidderGenerator>(market.bidders);
        market.has_transfers = generator.draws("pausable");
        market.has_bookings = generator.draws_bookings();
    }
}

void settle_the_round_length(Fields& scenario, const Value& bidders, NetworkMarket& market) {
    if (scenario.has("round_length")) return;
    const auto* const listed = std::get_if<PackedBidders>(&market.bidders);
    if (listed != nullptr && market.has_bookings && !market.rounds) {
        scenario.get_or("round_length", "0");
        // As a plain flow, the only booking would bring rounds, in which bids may meet that now do
        // not.
        market.rounds_are_from_one_window =
            market.has_one_booking &&
            std::ranges::any_of(*listed, [](const Bidder& bidder) -> bool {
                return bidder.arrival.ticks() % Time::ticks_per_unit != 0;
            });
        return;
    }
    market.round_length = Time::from_units(1);
    constexpr std::size_t sample = 1000;
    std::size_t seen = 0;
    std::size_t too_short = 0;
    const Workload workload = make_workload(market, 0);
    for (std::optional<Bidder> bidder; seen < sample && (bidder = workload()); ++seen) {
        const Time auction = auction_after(bidder->arrival, market.round_length);
        if (bidder->earliest.value_or(bidder->arrival) < auction && !bidder->duration.is_zero() &&
            bidder->duration < Time::from_units(0.5))
            ++too_short;
    }
    if (2 * too_short > seen)
        bidders.reject(
            "short_flows",
            "most flows last under half a round, so they would wait for an auction and then all "
            "compete at once; set `round_length: 0` to answer each at its arrival (`rounds` then "
            "counts arrivals), or give a positive `round_length` to batch them");
    scenario.get_or("round_length", "1");
}

void check_the_calendar(const Fields& scenario, NetworkMarket& market) {
    // Only a calendar can keep flows off a link ahead of time.
    market.has_bookings |=
        std::ranges::any_of(market.failures.known, [](const KnownOutage& outage) -> bool {
            return outage.announced.ticks() < outage.time.start;
        });
    if (!market.has_bookings) return;
    if (market.has_patience)
        scenario.require("bidders").value.reject(
            "not_with_bookings",
            "`patience` does not go with bookings or announced outages, under which each bid is "
            "decided in one auction; give such a bidder a later deadline, or slack");
}

} // namespace bidwidth
