#include "sim/views/report/draw/svg.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

/// The mechanism's last frame, or its busiest if the network has mostly drained by the end.
std::size_t opening_frame(const NetworkMap& map, const std::vector<double>& loads,
                          const std::string& mechanism) {
    std::size_t last = 0;
    std::optional<std::size_t> busiest;
    for (std::size_t frame = 0; frame < map.frames.size(); ++frame) {
        if (map.frames[frame].group != mechanism) continue;
        last = frame;
        if (!busiest || loads[frame] > loads[*busiest]) busiest = frame;
    }
    return busiest && 2 * loads[last] < loads[*busiest] ? *busiest : last;
}

/// The first setting and seed, in as many evenly spaced rounds as there is room for.
std::optional<ReportFigure> map_of_rounds(const ReportData& results, NetworkMap map) {
    constexpr std::size_t most_levels = 400'000;
    const RoundNumber last = results.last_round();
    const RoundNumber stride =
        ((last - 1) /
         std::clamp<std::size_t>(
             most_levels / (map.lines.size() * results.outline().mechanisms.size()), 1, 200)) +
        1;
    std::vector<double> loads; // by frame, the sum of the links' utilizations
    std::string setting;
    std::string topology;
    const bool is_in_order = read_link_states(results, [&](const LinkStates& states) -> void {
        if (topology.empty())
            std::tie(setting, topology) = std::tie(states.run_name, states.topology);
        for (RoundNumber round = states.first_round + ((last - states.first_round) % stride);
             round <= std::min(last, states.last_round); round += stride) {
            map.frames.push_back(
                {states.mechanism, fmt::format("{}, after round {}", states.mechanism, round), {}});
            double& load = loads.emplace_back();
            for (const LinkStates::Link& link : states.links) {
                map.frames.back().levels.push_back(link.is_up ? level_of(link.utilization)
                                                              : level_when_down);
                load += link.utilization;
            }
        }
    });
    // A shard may begin with another topology than the study does.
    const std::string first = results.scenario().place();
    if (!is_in_order || map.frames.empty() || (topology != first && topology != first + "#1"))
        return std::nullopt;
    map.shown = opening_frame(map, loads, results.best_mechanism);
    std::string caption = map.is_directed ? "Each direction is drawn separately, with an arrow."
                                          : "Both directions share a link's capacity.";
    return ReportFigure{"map", figure_title("utilization of each link", setting),
                        caption + " Full is 98% or more.", std::move(map)};
}

} // namespace

bool has_a_map(const ReportData& results) {
    constexpr std::size_t most_parts = 5000;
    const NetworkMarket* const market = results.scenario().network();
    return market != nullptr &&
           market->topology.nodes.size() + market->topology.link_names.size() <= most_parts;
}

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

ReportFigures maps_of(const ReportData& results) {
    if (!has_a_map(results) || !results.rows_of(ResultTable::links).exists()) return {};
    std::optional<ReportFigure> figure =
        map_of_rounds(results, utilization_map(results.network().topology));
    return figure ? ReportFigures{std::move(*figure)} : ReportFigures{};
}

} // namespace bidwidth
