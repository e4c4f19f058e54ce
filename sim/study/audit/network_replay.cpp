#include "sim/study/audit/network_replay.hpp"

#include "sim/engine/network/venue.hpp"
#include "sim/input/network/bidder_attributes.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>

namespace bidwidth {

std::map<RoundNumber, ListedBidders> first_bidders(const Scenario& scenario, RoundNumber last,
                                                   std::size_t enough) {
    std::map<RoundNumber, ListedBidders> rounds;
    Venue venue{*scenario.network(), scenario.settings.seed};
    for (std::size_t seen = 0; seen < enough && venue.round_number() <= last &&
                               venue.expects_bidders() && venue.advance();
         venue.dismiss({})) {
        const std::span arrived = std::span{venue.waiting()}.last(venue.new_bidders());
        if (!arrived.empty()) rounds[venue.round_number()].assign(arrived.begin(), arrived.end());
        seen += arrived.size();
    }
    return rounds;
}

Value entry_of(Bidder bidder, const NetworkMarket& market) {
    std::vector<Value> terminals;
    terminals.reserve(bidder.request.terminals.size());
    for (const NodeId node : bidder.request.terminals)
        terminals.push_back(Value::text(market.topology.nodes[node].name));
    std::vector entries{entry("id", bidder.name),
                        entry("terminals", Value::list(std::move(terminals))),
                        entry("demand", to_decimal(bidder.request.demand)),
                        entry("value", to_decimal(bidder.request.value))};
    // Stated for all, so that a lie shows against it, and any part of the bids is on a calendar.
    if (market.has_bookings) {
        const Window window = window_of(bidder, market.round_length);
        if (window.is_open()) bidder.earliest = Time::from_ticks(window.earliest);
        if (window.duration && !bidder.deadline && !bidder.duration.is_zero())
            bidder.deadline = Time::from_ticks(window.deadline);
    }
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.get == nullptr || (attribute.key == "pausable" && !market.has_bookings))
            continue;
        if (std::string text = scenario_text(attribute.get(bidder)); !text.empty())
            entries.push_back(entry(std::string{attribute.key}, std::move(text)));
    }
    return Value::map(std::move(entries));
}

Value replay_of(const LoadedScenario& loaded, const std::string& mechanism, const NetworkLie& lie,
                RoundNumber last) {
    const NetworkMarket& market = *loaded.scenario.network();
    std::vector<Value> entries;
    for (const auto& [round, bidders] : first_bidders(loaded.scenario, last, limits::bidders)) {
        for (const Bidder& bidder : bidders) {
            const bool is_the_liar = bidder.name == lie.declared.name;
            if (!is_the_liar || lie.rounds_away == 0)
                entries.push_back(entry_of(is_the_liar ? lie.declared : bidder, market));
        }
    }
    // A bidder that comes late is the last of its round.
    if (lie.rounds_away > 0) entries.push_back(entry_of(lie.declared, market));
    Value document = loaded.resolved.with("bidders", Value::list(std::move(entries)))
                         .with("max_demand", Value::text(to_decimal(market.max_demand)))
                         .with("rounds", Value::text(std::to_string(last)))
                         .with("mechanisms", Value::text(mechanism));
    for (const std::string_view key :
         {"warmup", "split_groups", "classes", "bound", "payments", "sample_payments"})
        document = document.with(key, {});
    return document;
}

} // namespace bidwidth
