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

double km_between(Coordinates a, Coordinates b) {
    constexpr double earth_radius_km = 6371;
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((b.latitude - a.latitude) * radians / 2);
    const double east = std::sin((b.longitude - a.longitude) * radians / 2);
    const double haversine = (north * north) + (std::cos(a.latitude * radians) *
                                                std::cos(b.latitude * radians) * east * east);
    return 2 * earth_radius_km * std::asin(std::sqrt(std::min(haversine, 1.0)));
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

void settle_delays(const Fields& scenario, Notes notes, NetworkMarket& market, Reading& reading) {
    const DelaySurvey survey{market.topology};
    if (2 * survey.far_too_long > survey.from_lengths) {
        const std::string doubt = "the links' lengths are hundreds of times the distances between "
                                  "their ends, so it is unclear whether they are in km or in m; "
                                  "rename the attribute to length_m, or give the links a `delay`";
        if (market.has_delay_bounds)
            scenario.require("topology").value.reject("doubtful_delays", "{}", doubt);
        add_note(reading.notes_on_bids, "doubtful_delays", "{}. No delays are reported", doubt);
        return;
    }
    const std::size_t missing = survey.links - survey.known.size();
    const std::optional<Field> given = scenario.find("default_delay");
    Delay assumed = given ? read_delay(*given) : Delay{};
    if (missing > 0 && !given) {
        if (!market.has_delay_bounds) return;
        if (survey.known.empty()) {
            scenario.require("bidders").value.reject(
                "no_delays",
                "some bidders have a delay bound, but no link has a delay; give the links a "
                "`delay` or a `length`, give the nodes a longitude and a latitude, or set "
                "`default_delay`{}",
                notes.empty() ? "" : " (" + notes.front().text + ")");
        }
        assumed = survey.known[survey.known.size() / 2];
    }
    LinkDelays delays;
    for (const std::optional<Delay> delay : survey.delays) delays.add(delay.value_or(assumed));
    market.topology.network = market.topology.network.with_delays(std::move(delays));

    const std::string& name = market.topology.name;
    for (const auto& [count, source] :
         {std::pair{survey.from_lengths, "length"}, {survey.from_coordinates, "coordinates"}}) {
        if (count > 0)
            add_note(notes, "delay_by_length",
                     "{}: {} of {} links take their delay from their {}, at 5 microseconds per km",
                     name, count, survey.links, source);
    }
    if (missing > 0)
        add_note(notes, "assumed_delay", "{}: {} of {} links have no delay; they take {}, {} ms{}",
                 name, missing, survey.links, given ? "default_delay" : "the median of the others",
                 to_decimal(assumed), given ? "" : ", unless you set default_delay");
    std::ranges::move(
        notes, std::back_inserter(market.has_delay_bounds ? reading.notes : reading.notes_on_bids));
}

} // namespace bidwidth
