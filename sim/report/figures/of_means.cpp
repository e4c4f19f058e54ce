#include "sim/output/figure_text.hpp"
#include "sim/report/figures/figures.hpp"
#include "sim/text/scalars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

using Rows = std::vector<const Means*>;

struct Measure {
    Metric metric;
    std::string what;
    std::string axis;
    std::string caption;
    bool is_share = false;

    std::optional<Plot::Point> of(const Means& row) const {
        const std::optional<double> mean = row[metric].mean();
        if (!mean || !std::isfinite(*mean)) return std::nullopt;
        return Plot::Point{0, *mean, row.margin_of(metric).value_or(0)};
    }
};

/// For each mechanism that earns nothing anywhere, the cause.
std::string why_nothing_is_paid(const ReportData& results) {
    std::string text;
    for (const std::string& mechanism : results.plan->mechanisms()) {
        std::vector<Means> own;
        std::ranges::copy_if(*results.rows, std::back_inserter(own), [&](const Means& row) -> bool {
            return row.label.mechanism == mechanism && row["revenue"].mean();
        });
        const auto is_always = [&](Metric figure, double mean) -> bool {
            return std::ranges::all_of(
                own, [&](const Means& row) -> bool { return row[figure].mean() == mean; });
        };
        if (own.empty() || !is_always("revenue", 0) || own.front().has_remark(sampled_revenue))
            continue;
        if (own.front().claims.truthful_in.empty() && !own.front().has_remark(from_a_plugin)) {
            text += fmt::format(" {} is not truthful, and charges nothing.", mechanism);
        } else if (is_always("winners", 0)) {
            text += fmt::format(" Under {} nobody wins.", mechanism);
        } else if (is_always("accepted", 1)) {
            text += fmt::format(" Under {} nobody was turned away, so nobody pays.", mechanism);
        } else if (!own.front().has_remark(from_a_plugin)) {
            text += fmt::format(
                " Under {} each winner would have won with any bid, so nobody pays.", mechanism);
        }
    }
    return text;
}

std::vector<Measure> measures_of(const ReportData& results) {
    const auto any_above_zero = [&](Metric metric) -> bool {
        return std::ranges::any_of(
            *results.rows, [&](const Means& row) -> bool { return row[metric].mean() > 0; });
    };
    const bool is_reverse = results.scenario().facts().is_reverse;
    const std::string net = any_above_zero("lost_value") ? ", less what failures took" : "";
    const std::string least =
        std::ranges::any_of(*results.rows, &Means::share_is_a_floor) ? "lower limit on the " : "";
    std::vector<Measure> measures{
        {"net_welfare", results.worth(), results.worth(),
         is_reverse ? "The sum of the winners' costs: less is better."
                    : "The sum of the winners' values" + net + '.'},
        {"net_revenue", results.income(), results.income(),
         "The sum of the winners' payments" + net + '.' + why_nothing_is_paid(results)},
        {"share_of_bound", least + "share of the bound", least + "share of the hindsight bound",
         "Welfare over a bound that nobody could pass, even with hindsight." +
             std::string{least.empty() ? ""
                                       : " A warm-up or time_limit has left the bound too high, so "
                                         "the true shares are higher."},
         true}};
    if (results.scenario().network() != nullptr)
        measures.push_back({"time_utilization", "utilization", "load over capacity",
                            "Over all capacity, and averaged over time.", true});
    if (any_above_zero("bandwidth_blocking")) {
        measures.push_back({"blocking", "blocking", "share of the bidders refused",
                            "Each bidder counts once, however often it bid.", true});
        measures.push_back({"fairness", "fairness", "Jain's index",
                            "Of the shares that the pairs of terminals were served: 100% if all "
                            "fare alike.",
                            true});
    }
    if (any_above_zero("protected_welfare") && any_above_zero("lost_value")) {
        measures.push_back({"lost_value_protected", "value lost by protected flows", "value lost",
                            "Both routes were cut, and no other had room."});
        measures.push_back({"lost_value_unprotected", "value lost by unprotected flows",
                            "value lost", "The route was cut, and no other had room."});
    }
    std::erase_if(measures, [&](const Measure& measure) -> bool {
        return std::ranges::none_of(
            *results.rows, [&](const Means& row) -> bool { return measure.of(row).has_value(); });
    });
    return measures;
}

std::string caption_of(const Measure& measure, const Rows& rows) {
    const bool has_intervals = std::ranges::any_of(rows, [&](const Means* row) -> bool {
        return measure.of(*row).value_or(Plot::Point{}).margin > 0;
    });
    const Count runs = (*std::ranges::max_element(rows, {}, &Means::runs))->runs;
    return measure.caption + (runs > 1 ? fmt::format(" Means over {} seeds.", runs) : "") +
           (has_intervals ? " Each has its 95% interval." : "");
}

/// In the order in which their names first come.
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

ReportFigure bars_of(const ReportData& results, const Measure& measure, Rows rows) {
    constexpr std::size_t most_bars = 80;
    const std::size_t all = rows.size();
    rows.resize(std::min(all, most_bars));
    Bars bars{{measure.axis, measure.is_share}};
    for (const Means* const row : rows) {
        Bars::Row& bar = bars.rows.emplace_back(Bars::Row{row->label.mechanism,
                                                          {},
                                                          row->runs == 0 ? "cannot run" : "-",
                                                          {},
                                                          results.setting(row->label)});
        const std::optional<Plot::Point> point = measure.of(*row);
        if (!point) continue;
        bar.blocks.push_back(
            {bar.name, results.key_of(bar.name).colour, 0, point->y, point->margin});
        bar.note = measure.is_share ? percent_text(point->y) : money_text(point->y);
        if (measure.metric == "share_of_bound" && row->share_is_a_floor()) bar.note.insert(0, ">=");
    }
    return {std::string{measure.metric->name}, figure_title(measure.what + ", by mechanism"),
            caption_of(measure, rows) +
                (all > most_bars
                     ? fmt::format(" These are the first {} of {} rows.", most_bars, all)
                     : ""),
            std::move(bars)};
}

/// The curves over one key.
class Curves {
public:
    Curves(const ReportData& results, std::size_t key, const Rows& rows)
        : results_{&results}, key_{key} {
        std::set<double> values;
        for (const Means* const row : rows) values.insert(x_of(*row));
        const std::string& name = results.names.key(key);
        x_ = {name == "B" ? "B: the smallest capacity over max_demand" : name, false,
              *values.begin() > 0 && (name == "B" || *values.rbegin() > 50 * *values.begin())};
        panels_ = grouped_by(
            rows, [&](const Means& row) -> std::string { return results.setting(row.label, key); });
        // With one mechanism, the lines are free to tell the other settings apart.
        has_settings_as_lines_ =
            results.plan->mechanisms().size() == 1 && panels_.size() > 1 && panels_.size() <= 8;
        if (has_settings_as_lines_) panels_ = {{results.plan->mechanisms().front(), rows}};
    }

    void add_to(ReportFigures& figures, const Measure& measure) const {
        constexpr std::size_t most_panels = 12;
        const std::span shown = std::span{panels_}.first(std::min(panels_.size(), most_panels));
        double reach = 0;
        for (const auto& [setting, rows] : shown) {
            for (const Means* const row : rows) {
                const Plot::Point point = measure.of(*row).value_or(Plot::Point{});
                reach = std::max(reach, point.y + point.margin);
            }
        }
        std::size_t number = 0;
        for (const auto& [setting, rows] : shown) {
            Plot plot{x_, {.title = measure.axis, .is_share = measure.is_share, .reach = reach}};
            std::string caption = caption_of(measure, rows) + add_series(plot, measure, rows);
            if (panels_.size() > most_panels)
                caption += fmt::format(" The first {} of {} settings are drawn.", most_panels,
                                       panels_.size());
            figures.push_back(
                {fmt::format("{}-over-{}{}", measure.metric->name, results_->names.key(key_),
                             shown.size() > 1 ? fmt::format("-{}", ++number) : ""),
                 figure_title(fmt::format("{} against {}", measure.what, results_->names.key(key_)),
                              setting),
                 std::move(caption), std::move(plot)});
        }
    }

private:
    double x_of(const Means& row) const {
        return parse_number(row.label.varied.at(key_).second).value();
    }

    /// Returns what the caption has to add.
    std::string add_series(Plot& plot, const Measure& measure, Rows rows) const {
        constexpr std::size_t most_points = 400;
        std::ranges::stable_sort(rows, {}, [&](const Means* row) -> double { return x_of(*row); });
        const auto name_of = [&](const Means& row) -> std::string {
            return has_settings_as_lines_ ? results_->setting(row.label, key_)
                                          : row.label.mechanism;
        };
        std::size_t stride = 1;
        std::vector<Plot::Series> guarantees;
        for (const auto& [name, its_rows] : grouped_by(rows, name_of)) {
            Plot::Series line{has_settings_as_lines_ ? numbered_key(name, plot.series.size())
                                                     : results_->key_of(name)};
            Plot::Series guarantee{
                LegendEntry{name + " guaranteed", line.key.colour}, {}, Plot::Look::dashed};
            stride = ((its_rows.size() - 1) / most_points) + 1;
            for (std::size_t place = 0; place < its_rows.size(); place += stride) {
                const Means& row = *its_rows[place];
                if (const std::optional<Plot::Point> point = measure.of(row))
                    line.points.push_back({x_of(row), point->y, point->margin});
                if (row.claims.proved && measure.metric == "share_of_bound")
                    guarantee.points.push_back({x_of(row), 1 / *row.claims.proved});
            }
            plot.series.push_back(std::move(line));
            if (guarantee.points.size() > 1) guarantees.push_back(std::move(guarantee));
        }
        if (!guarantees.empty()) plot.dashes_mean = "guaranteed";
        plot.series.insert(plot.series.end(), guarantees.begin(), guarantees.end());
        return std::string{guarantees.empty() ? "" : " Dashed lines are the paper's guarantees."} +
               (stride > 1 ? fmt::format(" One point in {} is drawn.", stride) : "");
    }

    const ReportData* results_;
    std::size_t key_;
    PlotAxis x_;
    std::vector<std::pair<std::string, Rows>> panels_;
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

} // namespace bidwidth
