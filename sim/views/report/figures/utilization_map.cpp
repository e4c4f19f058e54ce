#include "sim/views/report/figures/figures.hpp"

#include "sim/views/report/draw/svg.hpp"

namespace bidwidth {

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

} // namespace bidwidth
