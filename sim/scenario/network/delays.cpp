#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bidwidth {
namespace {

bool has_degrees(const Topology& topology) {
    return topology.is_geographic &&
           std::ranges::all_of(topology.nodes, [](const Node& node) -> bool {
               return !node.position || (std::abs(node.position->longitude) <= 360 &&
                                         std::abs(node.position->latitude) <= 90);
           });
}

/// Rounded to microseconds, which also hides differences between libraries' std::sin.
Delay delay_in_fibre(double km) {
    constexpr double microseconds_per_km = 5;
    return Delay::from_ns(1000 * std::llround(km * microseconds_per_km));
}

struct DelaySurvey {
    IdVector<LinkId, std::optional<Delay>> delays;
    // A duplex link counts once.
    std::size_t links = 0;
    std::size_t from_lengths = 0;
    std::size_t from_coordinates = 0;
    std::size_t far_too_long = 0; ///< links over 300 times as long as the great circle
    std::vector<Delay> known;

    explicit DelaySurvey(const Topology& topology) {
        const bool may_measure = has_degrees(topology);
        for (const LinkId id : topology.link_facts.ids()) {
            const std::optional<Coordinates>& from =
                topology.nodes[topology.network.links()[id].from].position;
            const std::optional<Coordinates>& to =
                topology.nodes[topology.network.links()[id].to].position;
            const LinkFacts& facts = topology.link_facts[id];
            const std::optional<double> apart =
                may_measure && from && to ? std::optional{km_between(*from, *to)} : std::nullopt;
            const std::optional<double> km = facts.length ? facts.length : apart;
            delays.add(facts.delay || !km ? facts.delay : delay_in_fibre(*km));
            if (topology.network.opposite(id) < id) continue;
            ++links;
            if (!facts.delay && km) ++(facts.length ? from_lengths : from_coordinates);
            if (!facts.delay && apart > 0 && facts.length > 300 * apart.value_or(0)) ++far_too_long;
            if (delays[id]) known.push_back(*delays[id]);
        }
        std::ranges::sort(known);
    }
};

} // namespace

void settle_delays(const Fields& scenario, std::optional<InputError> doubt, NetworkMarket& market,
                   Reading& reading) {
    const DelaySurvey survey{market.topology};
    const Location where = scenario.require("topology").value.where();
    const bool may_be_metres = 2 * survey.far_too_long > survey.from_lengths;
    if (may_be_metres)
        doubt = {where, "doubtful_delays",
                 "the links' lengths are hundreds of times the distances between their ends, so "
                 "they could be in km or in m; give them a unit, as in `columns: {length: length "
                 "(m)}` beside `file`"};
    if (doubt && market.has_delay_bounds) refuse_all({*doubt});

    const std::size_t missing = survey.links - survey.known.size();
    std::optional<Delay> assumed;
    if (const std::optional<Field> given = scenario.find("default_delay")) {
        if (given->value.text() != "median") assumed = read_delay(*given);
        if (!assumed && !survey.known.empty()) assumed = survey.known[survey.known.size() / 2];
    }
    if (missing > 0 && !assumed && market.has_delay_bounds) {
        const auto link = static_cast<LinkId>(
            std::ranges::find(survey.delays, std::optional<Delay>{}) - survey.delays.begin());
        scenario.require("bidders").value.reject(
            "no_delays",
            "some bidders have a delay bound, but {} of {} links have no delay, such as link {}; "
            "give them a `delay` or a `length`, give their nodes a longitude and a latitude, or "
            "add `default_delay: 5 ms`{} to the scenario",
            missing, survey.links, link_text(market.topology, link),
            survey.known.empty() ? "" : " or `default_delay: median`");
    }
    if (may_be_metres || (missing > 0 && !assumed)) return;
    LinkDelays delays;
    for (const std::optional<Delay> delay : survey.delays) delays.add(delay ? *delay : *assumed);
    market.topology.network = market.topology.network.with_delays(std::move(delays));

    Notes& notes = market.has_delay_bounds ? reading.notes : reading.notes_on_bids;
    if (survey.from_lengths + survey.from_coordinates > 0)
        add_note(notes, "delay_by_length",
                 "{}: {} of {} links take their delay from their length or coordinates, at 5 "
                 "microseconds per km",
                 market.topology.name, survey.from_lengths + survey.from_coordinates, survey.links);
    if (missing > 0)
        add_note(notes, "assumed_delay", "{}: {} of {} links have no delay, and take {} ms",
                 market.topology.name, missing, survey.links, to_decimal(*assumed));
}

} // namespace bidwidth
