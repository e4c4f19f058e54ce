#include "sim/explain/narration.hpp"
#include "sim/report/figures/figures.hpp"
#include "sim/report/layout.hpp"
#include "sim/report/link_states.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace bidwidth {
namespace {

constexpr int level_when_down = -1;

/// Rounded down, so that only a full link is at 100%, but any load shows.
int level_of(Fraction utilization) {
    return utilization > 0
               ? std::max(1, static_cast<int>((1000 * std::min(utilization, 1.0)) + 1e-9))
               : 0;
}

NetworkMap utilization_map(const Topology& topology) {
    NetworkMap map = lay_out(topology);
    map.levels_are_permille = true;
    map.styles = {{level_when_down, "down", "#1c2430", 1.5, true},
                  {0, "idle", "#D5DAE0", 1.5},
                  {1, "to 50%", "#9ECAE1", 2},
                  {500, "to 75%", "#3182BD", 2.5},
                  {750, "to 90%", "#F2C14E", 3},
                  {900, "to 98%", "#EF7B21", 3.5},
                  {980, "full", "#8B0020", 4.5}};
    for (NetworkMap::Style& style : map.styles) style.width /= map.lines.size() > 200 ? 2.5 : 1;
    return map;
}

/// The first setting and seed, in as many evenly spaced rounds as there is room for.
std::optional<ReportFigure> map_of_rounds(const ReportData& results, NetworkMap map) {
    constexpr std::size_t most_levels = 400'000;
    const RoundNumber last = results.last_round();
    const RoundNumber stride =
        ((last - 1) /
         std::clamp<std::size_t>(
             most_levels / (map.lines.size() * results.plan->mechanisms().size()), 1, 200)) +
        1;
    std::string setting;
    std::string topology;
    const bool is_in_order = read_link_states(results, [&](const LinkStates& states) -> void {
        if (topology.empty())
            std::tie(setting, topology) = std::tie(states.run_name, states.topology);
        for (RoundNumber round = states.first_round + ((last - states.first_round) % stride);
             round <= std::min(last, states.last_round); round += stride) {
            map.frames.push_back(
                {states.mechanism, fmt::format("{}, after round {}", states.mechanism, round), {}});
            for (const LinkStates::Link& link : states.links)
                map.frames.back().levels.push_back(link.is_up ? level_of(link.utilization())
                                                              : level_when_down);
        }
    });
    // A shard may begin with another topology than the study does.
    if (!is_in_order || map.frames.empty() ||
        topology != results.plan->label_at({0, 0, 0}).topology)
        return std::nullopt;
    for (std::size_t frame = 0; frame < map.frames.size(); ++frame) {
        if (map.frames[frame].group == results.best_mechanism) map.shown = frame;
    }
    std::string caption = map.is_directed ? "Each direction is drawn by itself, with an arrow."
                                          : "Both directions share a link's capacity.";
    return ReportFigure{"map", figure_title("utilization of each link", setting),
                        caption + " Full is 98% or more.", std::move(map)};
}

bool has_a_small_first_auction(const ReportData& results) {
    constexpr double most_bidders = 30;
    ResultRows rows = results.rows_of("rounds.csv");
    const std::size_t bidders = rows.column("bidders");
    while (rows.next()) {
        if (rows.number(bidders) > 0) return rows.number(bidders) <= most_bidders;
    }
    return false;
}

void add_iterations(const Explanation& explanation, const Topology& topology, NetworkMap& map) {
    LinkBandwidths loads = topology.background;
    loads.resize(topology.link_names.size());
    for (std::size_t turn = 0; turn < explanation.story.steps.size(); ++turn) {
        const Story::Step& step = explanation.story.steps[turn];
        const Explanation::Prize& prize = explanation.step_prizes[turn];
        const std::string name{explanation.mechanism.name};
        NetworkMap::Frame frame{
            name,
            fmt::format("{}, iteration {} of {}", name, step.number, explanation.story.step_count),
            {},
            {},
            choice_text(explanation, step, prize)};
        if (step.stops) frame.story += " The stop test then ends the auction.";
        for (const LinkId link : prize.links) {
            loads[link] += explanation.bids[prize.bidder].demand;
            frame.highlighted.push_back(index_of(link));
        }
        for (const LinkId link : loads.ids())
            frame.levels.push_back(explanation.places[link].is_up
                                       ? level_of(loads[link] / topology.capacity_of(link))
                                       : level_when_down);
        map.frames.push_back(std::move(frame));
    }
}

/// The results do not hold the order of the choices, so the auction is held again.
std::optional<ReportFigure> map_of_iterations(const ReportData& results, NetworkMap map) {
    // On a calendar, the winners of one auction load the links at different times.
    if (results.is_study() || results.scenario().has_bookings() ||
        !has_a_small_first_auction(results))
        return std::nullopt;
    Scenario scenario = results.scenario();
    scenario.settings.payments = Payments::skip;
    RoundNumber round = 1;
    for (const MechanismChoice& choice : scenario.mechanisms) {
        if (find_mechanism(choice.of) == nullptr) continue;
        const Mechanism mechanism = built_in_mechanism(choice);
        if (mechanism.trace == TraceKind::nothing || mechanism.trace == TraceKind::ticks ||
            !mechanism.is_truthful())
            continue;
        const Explanation explanation = explain_network(scenario, mechanism, {.most_steps = 1000});
        if (mechanism.name == results.best_mechanism && explanation.story.step_count > 0)
            map.shown = map.frames.size();
        add_iterations(explanation, scenario.network()->topology, map);
        round = explanation.round;
    }
    if (map.frames.empty()) return std::nullopt;
    return ReportFigure{
        "iterations", fmt::format("The auction of round {}, step by step", round),
        "The route that was just sold glows green. `bidwidth explain` has the prices too.",
        std::move(map)};
}

} // namespace

ReportFigures maps_of(const ReportData& results) {
    constexpr std::size_t most_parts = 5000;
    const NetworkMarket* const market = results.scenario().network();
    if (market == nullptr ||
        market->topology.nodes.size() + market->topology.link_names.size() > most_parts)
        return {};
    if (!results.rows_of("links.csv").is_readable()) return {};
    const NetworkMap map = utilization_map(market->topology);
    ReportFigures figures;
    for (const std::optional<ReportFigure>& figure :
         {map_of_rounds(results, map), map_of_iterations(results, map)}) {
        if (figure) figures.push_back(*figure);
    }
    return figures;
}

} // namespace bidwidth
