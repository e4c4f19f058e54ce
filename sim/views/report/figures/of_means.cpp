#include "sim/formats/text/scalars.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/report/draw/scale.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

using Rows = std::vector<const Means*>;

std::string caption_of(const Measure& measure, const Rows& rows) {
    const bool has_intervals = std::ranges::any_of(rows, [&](const Means* row) -> bool {
        return measure.of(*row).value_or(Plot::Point{}).margin > 0;
    });
    const std::string method = intervals_text(**std::ranges::max_element(rows, {}, &Means::runs));
    if (method.empty())
        return measure.caption + (has_intervals ? " Estimates have 95% intervals." : "");
    return measure.caption + ' ' + method;
}

/// The groups are in order of first appearance.
std::vector<std::pair<std::string, Rows>>
grouped_by(const Rows& rows, const std::function<std::string(const Means&)>& name_of) {
    std::vector<std::pair<std::string, Rows>> groups;
    std::map<std::string, std::size_t> positions;
    for (const Means* const row : rows) {
        const auto [place, is_new] = positions.try_emplace(name_of(*row), groups.size());
        if (is_new) groups.emplace_back(place->first, Rows{});
        groups[place->second].second.push_back(row);
    }
    return groups;
}

/// The row's topology, or nothing if the study has only one.
std::string own_topology_of(const ReportData& results, const Means& row) {
    return results.outline().topologies > 1 ? row.label.topology : "";
}

ReportFigure bars_of(const ReportData& results, const Measure& measure, Rows rows) {
    constexpr std::size_t most_bars = 80;
    const std::size_t all = rows.size();
    rows.resize(std::min(all, most_bars));
    Bars bars{measure.axis};
    bars.x.is_log = false;
    const std::string place = own_topology_of(results, *rows.front());
    for (const Means* const row : rows) {
        Bars::Row& bar = bars.rows.emplace_back(Bars::Row{row->label.mechanism,
                                                          {},
                                                          row->runs == 0 ? "cannot run" : "-",
                                                          {},
                                                          results.names.text(row->label)});
        const std::optional<Plot::Point> point = measure.of(*row);
        if (!point) continue;
        bar.blocks.push_back(
            {bar.name, results.key_of(bar.name).colour, 0, point->y, point->margin});
        bar.note = value_text(measure.axis, point->y);
        if (measure.metric == "share_of_bound" && row->share_is_a_floor()) bar.note.insert(0, ">=");
    }
    return {ReportData::figure_name(measure.name, place),
            figure_title(measure.what + ", by mechanism", place),
            caption_of(measure, rows) +
                (all > most_bars ? fmt::format(" These are the first {} of {} rows of means.csv.",
                                               most_bars, all)
                                 : ""),
            std::move(bars)};
}

/// Guarantees are shares of the optimum. Where it is not known, the share of the bound stands in,
/// but only if it confirms them.
bool is_what_guarantees_bound(const Measure& measure, const Rows& rows) {
    if (measure.metric != "share_of_bound") return measure.metric == "share_of_optimum";
    return std::ranges::none_of(rows, [](const Means* row) -> bool {
        return (*row)["share_of_optimum"].mean() || row->is_below_its_guarantee();
    });
}

/// The curves over one key.
class Curves {
public:
    Curves(const ReportData& results, std::size_t key, const Rows& rows)
        : results_{&results}, key_{key} {
        std::set<double> values;
        for (const Means* const row : rows) values.insert(x_of(*row));
        const std::string& name = results.names.key(key);
        x_ = {name == "B" ? "B = smallest capacity / max_demand" : name, false,
              *values.begin() > 0 && (name == "B" || *values.rbegin() > 50 * *values.begin())};
        panels_ = grouped_by(rows, [&](const Means& row) -> std::string {
            return results.names.text(row.label, key);
        });
        // With one mechanism, the lines are free to tell the other settings apart.
        has_settings_as_lines_ =
            results.outline().mechanisms.size() == 1 && panels_.size() > 1 && panels_.size() <= 8;
        if (has_settings_as_lines_) panels_ = {{results.outline().mechanisms.front(), rows}};
        const std::string topology = own_topology_of(results, *rows.front());
        for (auto& [setting, its_rows] : panels_)
            setting.insert(0, topology + (topology.empty() || setting.empty() ? "" : ", "));
    }

    void add_to(ReportFigures& figures, const Measure& measure) const {
        constexpr std::size_t most_panels = 12;
        const std::span shown = first_of(panels_, most_panels);
        PlotAxis y = measure.axis;
        y.reach = shared_reach(measure, shown);
        const std::string& key = results_->names.key(key_);
        for (const auto& [setting, rows] : shown) {
            Plot plot{x_, y};
            std::string caption = caption_of(measure, rows) + add_series(plot, measure, rows);
            if (panels_.size() > most_panels)
                caption += fmt::format(" The first {} of {} settings are drawn; means.csv has all.",
                                       most_panels, panels_.size());
            figures.push_back(
                {ReportData::figure_name(
                     measure.name + "-over-" + key,
                     has_settings_as_lines_ ? own_topology_of(*results_, *rows.front()) : setting),
                 figure_title(measure.what + " against " + key, setting), std::move(caption),
                 std::move(plot)});
        }
    }

private:
    using Panel = std::pair<std::string, Rows>;

    /// The top of a y axis for all panels, or 0 if sharing one would flatten some of their curves.
    static double shared_reach(const Measure& measure, std::span<const Panel> panels) {
        constexpr double most_ratio = 2;
        std::vector<double> reaches;
        for (const auto& [setting, rows] : panels) {
            double& reach = reaches.emplace_back();
            for (const Means* const row : rows) {
                const Plot::Point point = measure.of(*row).value_or(Plot::Point{});
                reach = std::max(reach, point.y + point.margin);
            }
        }
        const auto [least, most] = std::ranges::minmax(reaches);
        return most <= most_ratio * least ? most : 0;
    }

    double x_of(const Means& row) const {
        return parse_number(row.label.varied.at(key_).second).value();
    }

    double guaranteed_share(double ratio) const {
        return results_->facts().is_reverse ? ratio : 1 / ratio;
    }

    /// Returns what the caption has to add.
    std::string add_series(Plot& plot, const Measure& measure, Rows rows) const {
        constexpr std::size_t most_points = 400;
        std::ranges::stable_sort(rows, {}, [&](const Means* row) -> double { return x_of(*row); });
        const auto name_of = [&](const Means& row) -> std::string {
            return has_settings_as_lines_ ? results_->names.text(row.label, key_)
                                          : row.label.mechanism;
        };
        const bool has_guarantees = is_what_guarantees_bound(measure, rows);
        std::size_t stride = 1;
        std::vector<Plot::Series> guarantees;
        Words guaranteed;
        const std::vector<Panel> lines = grouped_by(rows, name_of); // `guaranteed` views its names
        for (const auto& [name, its_rows] : lines) {
            Plot::Series line{
                has_settings_as_lines_
                    ? LegendEntry{name, numbered_colour(plot.series.size()), plot.series.size()}
                    : results_->key_of(name)};
            Plot::Series guarantee{
                LegendEntry{name + " guaranteed", line.key.colour}, {}, Plot::Look::dashed};
            stride = ((its_rows.size() - 1) / most_points) + 1;
            for (std::size_t place = 0; place < its_rows.size(); place += stride) {
                const Means& row = *its_rows[place];
                if (const std::optional<Plot::Point> point = measure.of(row))
                    line.points.push_back({x_of(row), point->y, point->margin});
                if (row.claims.proved && has_guarantees)
                    guarantee.points.push_back({x_of(row), guaranteed_share(*row.claims.proved)});
            }
            plot.series.push_back(std::move(line));
            if (guarantee.points.size() <= 1) continue;
            guarantees.push_back(std::move(guarantee));
            guaranteed.push_back(name);
        }
        const bool may_be_shifted = plot.series.size() > 1 && plot.has_margins();
        if (!guarantees.empty())
            plot.dashes_mean = guaranteed.size() > 2 || has_settings_as_lines_
                                   ? "guaranteed"
                                   : "guaranteed for " + joined(guaranteed, " and ");
        plot.series.insert(plot.series.end(), guarantees.begin(), guarantees.end());
        return std::string{guarantees.empty() ? ""
                                              : " Dashed lines are the proved guarantees, which "
                                                "are shares of the optimum."} +
               (may_be_shifted ? " Points are shifted sideways to keep error bars apart." : "") +
               (stride > 1 ? fmt::format(" One point in {} is drawn.", stride) : "");
    }

    const ReportData* results_;
    std::size_t key_;
    PlotAxis x_;
    std::vector<Panel> panels_;
    bool has_settings_as_lines_ = false;
};

bool is_varied_by_number(const Rows& rows, std::size_t key) {
    const auto text_of = [key](const Means* row) -> const std::string& {
        return row->label.varied.at(key).second;
    };
    return std::ranges::all_of(
               rows,
               [&](const Means* row) -> bool { return parse_number(text_of(row)).has_value(); }) &&
           std::ranges::any_of(rows, [&](const Means* row) -> bool {
               return text_of(row) != text_of(rows.front());
           });
}

} // namespace

ReportFigures figures_of_means(const ReportData& results) {
    Rows rows;
    rows.reserve(results.rows->size());
    for (const Means& row : *results.rows) rows.push_back(&row);
    if (rows.empty()) return {};
    const std::vector<Measure> measures = measures_of(results);
    ReportFigures figures;
    for (std::size_t key = 0; key < results.names.key_count(); ++key) {
        if (!is_varied_by_number(rows, key)) continue;
        const Curves curves{results, key, rows};
        for (const Measure& measure : measures) curves.add_to(figures, measure);
    }
    if (!figures.empty() || rows.size() < 2) return figures;
    for (const Measure& measure : measures) figures.push_back(bars_of(results, measure, rows));
    return figures;
}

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
