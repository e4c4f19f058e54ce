#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {

ReportFigures figures_of_each_topology(const ReportData& results) {
    const std::vector<Measure> measures = measures_of(results);
    const auto measure = std::ranges::find_if(
        measures, [](const Measure& one) -> bool { return one.axis.is_share || one.axis.is_gain; });
    if (measure == measures.end()) return {};
    std::vector<std::string> topologies;
    std::map<std::string, std::map<std::string, Sample>> figures;
    std::map<std::string, std::set<decltype(RunLabel::varied)>> settings;
    for (const Means& row : *results.rows) {
        if (!settings.contains(row.label.topology)) topologies.push_back(row.label.topology);
        settings[row.label.topology].insert(row.label.varied);
        if (const std::optional<Plot::Point> point = measure->of(row))
            figures[row.label.topology][row.label.mechanism].add(point->y);
    }

    Bars bars{measure->axis};
    for (const std::string& mechanism : results.outline().mechanisms)
        bars.legend.push_back(results.key_of(mechanism));
    bool any_is_missing = false;
    for (const std::string& topology : topologies) {
        Bars::Row& row = bars.rows.emplace_back(Bars::Row{topology});
        for (const LegendEntry& key : bars.legend) {
            const Sample& sample = figures[topology][key.name];
            const bool is_whole = sample.size() == settings[topology].size();
            if (is_whole) row.dots.push_back({key, *sample.mean()});
            any_is_missing = any_is_missing || !is_whole;
        }
    }
    const bool has_settings = settings[topologies.front()].size() > 1;
    return {{measure->name + "-by-topology", figure_title(measure->what + " on each topology"),
             fmt::format("{} Each dot is a mean over the seeds{}.{}", measure->caption,
                         has_settings ? " and over all settings" : "",
                         any_is_missing ? " A mechanism has no dot for a topology if any of its "
                                          "settings there lacks the figure."
                                        : ""),
             std::move(bars)}};
}

} // namespace bidwidth
