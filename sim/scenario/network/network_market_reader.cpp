#include "sim/accounts/loss_reasons.hpp"
#include "sim/engine/horizon.hpp"
#include "sim/engine/workload.hpp"
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/listed_bidders.hpp"
#include "sim/scenario/network/market_reader.hpp"

namespace bidwidth {
namespace {

std::optional<Bandwidth> find_bandwidth(const Fields& scenario, std::string_view key) {
    const std::optional<Field> field = scenario.find(key);
    return field ? std::optional{read_bandwidth(*field)} : std::nullopt;
}

Bandwidth largest_demand(const PackedBidders& bidders) {
    Bandwidth largest = Bandwidth::from_bps(1);
    for (const Bidder& bidder : bidders) largest = std::max(largest, bidder.request.demand);
    return largest;
}

std::optional<Bandwidth> default_capacity_for(const Fields& scenario, const TopologyDraft& draft) {
    const std::optional<Field> given = scenario.find("default_capacity");
    if (!given || given->value.text() != "median")
        return find_bandwidth(scenario, "default_capacity");
    std::vector<Bandwidth> known = known_capacities(draft);
    std::erase(known, Bandwidth{});
    return known.empty() ? std::nullopt : std::optional{median_of(known)};
}

/// Applies `direction`, and returns whether it is `duplex`. Such a draft is left undirected.
bool impose_direction(const Field& direction, TopologyDraft& draft, Notes& notes) {
    read_keyword(direction, {"shared", "duplex", "one-way"});
    const std::string& use = direction.value.text();
    if (use != "one-way" && (use == "duplex" || draft.direction == Direction::directed) &&
        lists_links_both_ways(draft))
        add_note(notes, draft.where, "both_ways",
                 "most links are listed in both directions, and under `direction: {}` each listing "
                 "is a link of its own",
                 use);
    draft.direction = use == "one-way" ? Direction::directed : Direction::undirected;
    draft.drop_need("both_ways");
    return use == "duplex";
}

Topology read_links(Fields& scenario, Seed seed, Reading& reading,
                    std::optional<InputError>& doubt_on_delays) {
    if (!scenario.has("topology") && scenario.has("study"))
        scenario.reject(
            "missing_key",
            "`topology` is missing; add it, or choose one of the study's with --topology");
    TopologyDraft draft =
        read_topology(scenario.require("topology"), seed, reading, scenario.has("direction"));
    doubt_on_delays = draft.doubt_on_delays;
    const CapacityRules rules{default_capacity_for(scenario, draft), scenario.has("B")};
    if (const std::optional<Bandwidth> uniform = find_bandwidth(scenario, "uniform_capacity")) {
        for (DraftLink& link : draft.links) link.capacity = uniform;
        draft.drop_need("huge_capacity");
    }
    if (!rules.default_capacity && known_capacities(draft).empty())
        refuse_background_amounts(scenario, draft);
    const std::optional<Field> direction = scenario.find("direction");
    const bool is_duplex = direction && impose_direction(*direction, draft, reading.notes);
    Topology topology = complete(std::move(draft), rules, reading.notes);
    scenario.resolve("topology", to_value(topology));
    return is_duplex ? in_duplex(topology) : std::move(topology);
}

/// Sets `has_delay_bounds`, `has_protection` and `has_patience`.
void detect_services(NetworkMarket& market) {
    if (const auto* const generator = std::get_if<BidderGenerator>(&market.bidders)) {
        market.has_delay_bounds = generator->draws_delay_bounds();
        market.has_protection = generator->draws("protected");
        market.has_patience = generator->draws_patience();
        return;
    }
    for (const Bidder& bidder : std::get<PackedBidders>(market.bidders)) {
        market.has_delay_bounds |= bidder.max_stretch || bidder.request.service.is_bounded();
        market.has_protection |= bidder.request.service.is_protected;
        market.has_patience |= bidder.patience > 0;
    }
}

/// Readers of CSV take a column's format from its first cell, so all dates need the same width.
bool has_fractions_of_seconds(const NetworkMarket& market) {
    const auto is_whole = [&](Time time) -> bool {
        return is_a_whole_second(time, market.dating.value());
    };
    const auto has_whole_times = [&](const Bidder& bidder) -> bool {
        return is_whole(bidder.arrival) && is_whole(bidder.duration) &&
               (!bidder.earliest || is_whole(*bidder.earliest)) &&
               (!bidder.deadline || is_whole(*bidder.deadline));
    };
    const auto* const listed = std::get_if<PackedBidders>(&market.bidders);
    return listed == nullptr || !market.failures.random.empty() || !is_whole(market.period()) ||
           !std::ranges::all_of(market.failures.scheduled, is_whole, &ScheduledChange::time) ||
           !std::ranges::all_of(*listed, has_whole_times);
}

Time last_arrival(const NetworkMarket& market) {
    if (const auto* const listed = std::get_if<PackedBidders>(&market.bidders))
        return listed->last_arrival();
    const auto* const poisson =
        std::get_if<PoissonArrivals>(&std::get<BidderGenerator>(market.bidders).arrivals);
    if (poisson == nullptr) return {};
    return Time::from_units(static_cast<double>(market.rounds.value_or(0)) /
                            poisson->per_time_unit);
}

/// The approximate time of the run's end. Refuses a run beyond the limits on rounds or time.
Time expected_end(const NetworkMarket& market, const Fields& scenario) {
    Horizon horizon{market};
    if (!market.rounds && scenario.has("failures")) {
        const Workload workload = make_workload(market, 0);
        while (const std::optional<Bidder> bidder = workload()) horizon.cover(*bidder, 1);
    }
    if (market.round_length.is_zero()) return std::max(horizon.end(), last_arrival(market));
    const Field length = scenario.require("round_length");
    const double rounds = market.rounds ? static_cast<double>(*market.rounds)
                                        : last_arrival(market) / market.round_length;
    if (rounds > limits::rounds)
        length.value.reject("limit",
                            "the last bidder arrives after {:.3g} rounds, beyond the limit of {}; "
                            "count time from 0, or raise round_length",
                            rounds, limits::rounds);
    const Time end = Time::from_units(rounds * (market.round_length / Time::from_units(1)));
    if (end + market.round_length == Time::never())
        length.value.reject("time_overflow",
                            "the run would go on beyond time {}; use a larger unit of time",
                            Time::max_units);
    return std::max(horizon.end(), end);
}

} // namespace

Words network_market_keys() {
    return {
        "topology",         "default_capacity", "max_demand",    "B",         "reserve",
        "rounds",           "round_length",     "bidders",       "events",    "failures",
        "steiner",          "component_size",   "split_groups",  "direction", "reserve_per_volume",
        "patient_payments", "capacities",       "default_delay", "time_unit", "time_origin",
        "time_zone",        "date_order",       "classes",       "forecast",  "uniform_capacity",
        "background"};
}

NetworkMarket read_network_market(Fields& scenario, Seed seed, bool needs_a_forecast,
                                  Reading& reading) {
    std::optional<InputError> doubt_on_delays;
    NetworkMarket market{read_links(scenario, seed, reading, doubt_on_delays)};

    if (const std::optional<Field> classes = scenario.find("classes");
        classes && classes->value.entries().size() > limits::classes)
        classes->value.reject("limit", "these are more than the limit of {} classes",
                              limits::classes);
    read_tree_rules(scenario, market);
    market.reserve = read_money(scenario.get_or("reserve", "0"));
    if (const std::optional<Field> rate = scenario.find("reserve_per_volume"))
        market.reserve_per_volume = read_money(*rate);
    market.patient_payments = static_cast<PatientPayments>(
        read_keyword(scenario.get_or("patient_payments", "window"), {"round", "window"}));
    // What the readers go by, until the bidders show which default suits them.
    market.round_length = Time::from_units(1);

    const std::optional<Bandwidth> cap = find_bandwidth(scenario, "max_demand");
    const Field bidders = scenario.require("bidders");
    const std::optional<Field> source = find_bidder_source(bidders, {"file", "generate", "replay"});
    std::optional<GeneratorReader> generator;
    TimeSurvey survey{scenario, reading.notes};
    if (source && source->name == "generate") {
        generator.emplace(scenario, Field{source->value, "the generated bidders"}, cap,
                          settle_time(scenario, survey, market), reading.notes);
        market.max_demand = cap ? *cap : generator->largest_demand();
    } else {
        if (!scenario.has("rounds") && !(source && source->name == "replay"))
            market.round_length = {};
        PackedBidders listed =
            source && source->name == "replay"
                ? PackedBidders{read_replay(scenario, {source->value, "the replay"}, market,
                                            settle_time(scenario, survey, market), seed, reading)}
                : read_listed_bidders(scenario, market, survey, seed, reading);
        market.max_demand = cap ? *cap : largest_demand(listed);
        market.max_demand_is_from_bids = !cap && !listed.empty();
        market.bidders = std::move(listed);
    }
    // If a cap taken from the bids were stored, a rerun would treat it as fixed in advance.
    if (!market.max_demand_is_from_bids)
        scenario.get_or("max_demand", to_decimal(market.max_demand));

    size_the_links(scenario, market, reading.notes);
    if (const std::optional<Field> rounds = scenario.find("rounds"))
        market.rounds = read_whole(*rounds, 1, limits::rounds);
    if (generator) {
        market.bidders = generator->finish(market, reading);
        scenario.resolve("bidders", Value::map({entry("generate", generator->resolved())}));
    }
    // Applied last, since the number of bidders and their terminals may depend on the capacities.
    if (const std::optional<Field> changes = scenario.find("capacities"))
        change_capacities(*changes, market.topology);
    market.max_demand_fits_the_links = market.max_demand_is_from_bids && !scenario.has("B");
    if (market.max_demand_fits_the_links) market.max_demand = largest_demand_that_fits(market);
    if (market.max_demand_is_from_bids)
        add_note(reading.notes, "max_demand_from_bids",
                 "max_demand is not set, so it is the largest demand that fits, {} Mb/s; "
                 "truthfulness in demand requires a cap that is fixed before the bids",
                 to_decimal(market.max_demand));
    detect_services(market);
    detect_bookings(market);
    settle_delays(scenario, doubt_on_delays, market, reading);
    settle_the_round_length(scenario, bidders.value, market);
    read_failures(scenario, survey.reader(), expected_end(market, scenario), market);
    check_the_calendar(scenario, market);
    if (market.dating) market.dating->shows_fractions = has_fractions_of_seconds(market);
    read_forecast(scenario, survey.reader(), needs_a_forecast, market, reading);
    return market;
}

} // namespace bidwidth
