#include "sim/input/network/delays.hpp"

#include "sim/model/decimal.hpp"
#include "sim/text/scalars.hpp"

#include <fmt/format.h>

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

/// In whole microseconds, which also hides how libraries round a sine.
Delay delay_in_fibre(Coordinates a, Coordinates b) {
    constexpr double earth_radius_km = 6371;
    constexpr double microseconds_per_km = 5;
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((b.latitude - a.latitude) * radians / 2);
    const double east = std::sin((b.longitude - a.longitude) * radians / 2);
    const double haversine = (north * north) + (std::cos(a.latitude * radians) *
                                                std::cos(b.latitude * radians) * east * east);
    const double km = 2 * earth_radius_km * std::asin(std::sqrt(std::min(haversine, 1.0)));
    return Delay::from_ns(1000 * std::llround(km * microseconds_per_km));
}

struct DelaySurvey {
    IdVector<LinkId, std::optional<Delay>> delays;
    // A duplex link counts once.
    std::size_t links = 0;
    std::size_t from_coordinates = 0;
    std::vector<Delay> known;

    explicit DelaySurvey(const Topology& topology) {
        const bool may_measure = has_degrees(topology);
        for (const LinkId id : topology.link_facts.ids()) {
            const std::optional<Coordinates>& from =
                topology.nodes[topology.network.links()[id].from].position;
            const std::optional<Coordinates>& to =
                topology.nodes[topology.network.links()[id].to].position;
            const bool is_measured = !topology.link_facts[id].delay && may_measure && from && to;
            delays.add(is_measured ? delay_in_fibre(*from, *to) : topology.link_facts[id].delay);
            if (topology.network.opposite(id) < id) continue;
            ++links;
            from_coordinates += is_measured ? 1U : 0U;
            if (delays[id]) known.push_back(*delays[id]);
        }
        std::ranges::sort(known);
    }
};

} // namespace

void settle_delays(const Fields& scenario, Notes notes, NetworkMarket& market, Reading& reading) {
    const DelaySurvey survey{market.topology};
    const std::size_t missing = survey.links - survey.known.size();
    const std::optional<Field> given = scenario.find("default_delay");
    Delay assumed = given ? read_delay(*given) : Delay{};
    if (missing > 0 && !given) {
        if (!market.has_delay_bounds) return;
        if (survey.known.empty()) {
            scenario.require("bidders").value.reject(
                "some bidders have a delay bound, but no link has a delay; give the links a "
                "`delay`, give the nodes a longitude and a latitude, or set `default_delay`" +
                (notes.empty() ? "" : " (" + notes.front() + ")"));
        }
        assumed = survey.known[survey.known.size() / 2];
    }
    LinkDelays delays;
    for (const std::optional<Delay> delay : survey.delays) delays.add(delay.value_or(assumed));
    market.topology.network = market.topology.network.with_delays(std::move(delays));

    const std::string& name = market.topology.name;
    if (survey.from_coordinates > 0)
        notes.push_back(fmt::format(
            "{}: {} of {} links take their delay from their coordinates, at 5 microseconds per km",
            name, survey.from_coordinates, survey.links));
    if (missing > 0)
        notes.push_back(
            fmt::format("{}: {} of {} links have no delay; they take {}, {} ms{}", name, missing,
                        survey.links, given ? "default_delay" : "the median of the others",
                        to_decimal(assumed), given ? "" : ", unless you set default_delay"));
    std::ranges::move(
        notes, std::back_inserter(market.has_delay_bounds ? reading.notes : reading.notes_on_bids));
}

} // namespace bidwidth
