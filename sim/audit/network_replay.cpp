#include "sim/audit/lies.hpp"
#include "sim/engine/venue.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// The scenario's `forecast`, made self-contained: a replay has no bidder generator, and may be
/// saved in another folder.
Value forecast_for_a_replay(const LoadedScenario& loaded) {
    const Value& forecast = *loaded.resolved.find("forecast");
    if (forecast.find("file") == nullptr)
        return forecast.find("generate") != nullptr
                   ? forecast
                   : forecast.with("generate", *loaded.resolved.find("bidders")->find("generate"));
    const Value& given = *loaded.given.find("forecast")->find("file");
    std::vector<Value> files;
    for (const Value& name : given.is_list() ? given.items() : std::span{&given, 1})
        files.push_back(Value::text(std::filesystem::absolute(read_path({name, "file"})).string()));
    return forecast.with("file", Value::list(std::move(files)));
}

} // namespace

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
    // Every bidder's window is written out, so that a lie about it shows as a difference, and any
    // subset of the bidders still makes a market with bookings.
    if (market.has_bookings) {
        const Window window = window_of(bidder, market);
        if (window.is_open()) bidder.earliest = Time::from_ticks(window.earliest);
        if (window.duration && !bidder.deadline && !bidder.duration.is_zero())
            bidder.deadline = Time::from_ticks(window.deadline);
    }
    for (const auto& [key, value] : attributes_of(bidder)) {
        if (key == "pausable" && !market.has_bookings) continue;
        if (std::string text = scenario_text(value); !text.empty())
            entries.push_back(entry(std::string{key}, std::move(text)));
    }
    return Value::map(std::move(entries));
}

Value replay_of(const LoadedScenario& loaded, const Mechanism& mechanism, const NetworkLie& lie,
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
                         .with("mechanisms", Value::text(mechanism.name));
    // For permanent flows, a tariff plans for the run's real end.
    if (mechanism.network.has_a_tariff)
        document = document.with(
            "rounds", market.rounds ? Value::text(std::to_string(*market.rounds)) : Value{});
    document = document.with(
        "forecast", mechanism.network.needs_a_forecast ? forecast_for_a_replay(loaded) : Value{});
    // Classes and split groups are already applied to the listed bidders, but not to a forecast's.
    if (!mechanism.network.needs_a_forecast)
        document = document.with("split_groups", {}).with("classes", {});
    for (const std::string_view key : {"warmup", "bound", "payments", "sample_payments"})
        document = document.with(key, {});
    return document;
}

} // namespace bidwidth
