#include "sim/formats/text/dates.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace bidwidth {
namespace {

constexpr std::array<std::string_view, 4> round_columns{"round", "welfare", "revenue",
                                                        "mean_utilization"};
using RoundMeans = std::map<RoundNumber, std::array<Sample, round_columns.size()>>;

using RoundPanel = std::map<std::string, RoundMeans>; ///< by mechanism

/// The first round with a bidder in any of the first settings.
RoundNumber first_busy_round(const ReportData& results, std::size_t settings) {
    TableRows rows = results.rows_of(ResultTable::rounds);
    RoundNumber first = results.last_round();
    std::string setting;
    rows.while_true([&]() -> bool {
        if (rows.round() == 1 && std::exchange(setting, rows.setting_key()) != rows.setting_key() &&
            settings-- == 0)
            return false;
        if (rows.round() < first && rows.number("bidders") > 0) first = rows.round();
        return first > 1;
    });
    return first;
}

Plot plot_of(const ReportData& results, const RoundPanel& panel, std::size_t figure,
             const PlotAxis& y) {
    Plot plot{{.title = "round", .counts = true}, y};
    for (const std::string& mechanism : results.outline().mechanisms) {
        if (!panel.contains(mechanism)) continue;
        Plot::Series line{results.key_of(mechanism)};
        for (const auto& [bucket, samples] : panel.at(mechanism)) {
            if (const std::optional<double> mean = samples.at(figure).mean())
                line.points.push_back({samples[0].mean().value_or(1), *mean});
        }
        if (!line.points.empty()) plot.series.push_back(std::move(line));
    }
    return plot;
}

} // namespace

ReportFigures figures_of_rounds(const ReportData& results) {
    constexpr RoundNumber most_points = 100;
    constexpr std::size_t most_panels = 4;
    if (results.scenario().network() == nullptr) return {};
    const RoundNumber last = results.last_round();
    const RoundNumber first = first_busy_round(results, most_panels);
    if (last == first) return {};
    const RoundNumber bucket = ((last - first) / most_points) + 1;
    const auto add_round = [&](const TableRows& rows, RoundPanel& panel) -> void {
        if (rows.round() < first) return;
        auto& samples = panel[rows.mechanism()][(rows.round() - first) / bucket];
        for (std::size_t figure = 0; figure < samples.size(); ++figure) {
            if (const std::optional<double> number = rows.number(round_columns.at(figure)))
                samples.at(figure).add(*number);
        }
    };
    const std::vector<std::pair<RunLabel, RoundPanel>> panels =
        results.rows_of(ResultTable::rounds).by_setting<RoundPanel>(most_panels, false, add_round);
    const Dating* const dating =
        results.outline().axes.empty() ? results.scenario().dating() : nullptr;
    const std::string method =
        (dating != nullptr ? fmt::format(" Round 1 is at {}.", short_date_text(Time{}, *dating))
                           : "") +
        (bucket > 1 ? fmt::format(" Each point is the mean of {} rounds.", bucket) : "") +
        (results.has_a_warmup() ? " The warm-up is drawn too, though the table leaves it out."
                                : "") +
        (results.outline().repeat > 1 || results.outline().varies("seed") ? " Means over the seeds."
                                                                          : "") +
        results.first_settings_text(most_panels, "rounds.csv");
    const std::array<std::array<std::string, 3>, 3> kinds{
        {{"value sold in each round", "value of the winners",
          results.network().failures.empty() && results.outline().axes.empty()
              ? "A flow's whole value counts in the round in which it wins."
              : "A flow's whole value counts in the round in which it wins, before any loss to "
                "failures."},
         {results.income() + " in each round", results.income(), "What the winners were charged."},
         {"utilization after each auction", "load over capacity",
          "Total load over total capacity, including links that are down."}}};
    ReportFigures figures;
    for (std::size_t figure = 1; figure < round_columns.size(); ++figure) {
        const auto& [what, axis, caption] = kinds.at(figure - 1);
        for (const auto& [label, panel] : panels) {
            Plot plot = plot_of(results, panel, figure,
                                {axis, round_columns.at(figure) == "mean_utilization"});
            if (plot.series.empty()) continue;
            figures.push_back(
                {ReportData::figure_name(fmt::format("{}-over-rounds", round_columns.at(figure)),
                                         results.setting(label)),
                 figure_title(what, results.setting(label)), caption + method, std::move(plot)});
        }
    }
    return figures;
}

} // namespace bidwidth
