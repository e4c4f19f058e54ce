#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <array>

namespace bidwidth {
namespace {

struct PricedLinks {
    std::string setting_key;
    RunLabel label;
    std::map<std::string, Sample> prices{};
};

/// All mechanisms share the bound, so the first one's rows will do.
std::vector<PricedLinks> read_shadow_prices(const ReportData& results, std::size_t most_settings) {
    TableRows rows = results.rows_of(ResultTable::upgrades);
    const std::size_t link = rows.column("link");
    const std::size_t from = rows.column("from");
    const std::size_t to = rows.column("to");
    const std::size_t price = rows.column("shadow_price");
    std::vector<PricedLinks> settings;
    rows.while_true([&]() -> bool {
        if (settings.empty() || settings.back().setting_key != rows.setting_key()) {
            if (settings.size() == most_settings) return false;
            settings.push_back({rows.setting_key(), rows.label()});
        }
        if (rows.mechanism() != settings.back().label.mechanism || !rows.number(price)) return true;
        settings.back()
            .prices[fmt::format("{} ({})", results.link_ends_text(rows.text(from), rows.text(to)),
                                rows.text(link))]
            .add(*rows.number(price));
        return true;
    });
    return settings;
}

/// A solver leaves a link that is not scarce with a price of some 1e-16, and not of 0.
Money noise_in_prices(const ReportData& results, const RunLabel& setting) {
    Money bound = 0;
    for (const Means& row : *results.rows) {
        if (results.setting(row.label) == results.setting(setting))
            bound = std::max(bound, row["hindsight_bound"].mean().value_or(0));
    }
    const Network& network = results.network().topology.network;
    return 1e-9 * bound / std::ranges::max(network.capacities()).mbps();
}

/// Shadow prices miss bids that are too wide for every route, since no small upgrade admits them.
std::string bids_that_are_too_wide(const ReportData& results, const RunLabel& setting) {
    for (const Means& row : *results.rows) {
        const auto remark =
            std::ranges::find(row.claims.remarks, too_wide_for_any_route, &Remark::kind);
        if (remark != row.claims.remarks.end() &&
            results.setting(row.label) == results.setting(setting))
            return (row.runs > 1 ? " In one run, for example: " : " ") + remark->text;
    }
    return "";
}

} // namespace

ReportFigures figures_of_upgrades(const ReportData& results) {
    constexpr std::size_t most_settings = 4;
    constexpr std::size_t most_links = 12;
    if (results.scenario().network() == nullptr) return {};
    const std::vector<PricedLinks> settings = read_shadow_prices(results, most_settings);
    ReportFigures figures;
    for (const PricedLinks& setting : settings) {
        Bars bars{{"welfare for each Mb/s added"}};
        const Money noise = noise_in_prices(results, setting.label);
        for (const auto& [link, price] : setting.prices) {
            if (price.mean() > noise)
                bars.rows.push_back(
                    {link,
                     {{link, "#0072B2", 0, *price.mean(), price.shown_margin().value_or(0)}},
                     money_text(price.mean())});
        }
        if (bars.rows.empty()) continue;
        std::ranges::stable_sort(bars.rows, std::greater{}, [](const Bars::Row& row) -> double {
            return row.blocks.front().to;
        });
        bars.rows.resize(std::min(bars.rows.size(), most_links));
        figures.push_back(
            {ReportData::figure_name("upgrades", results.setting(setting.label)),
             figure_title("where to add capacity", results.setting(setting.label)),
             fmt::format(
                 "Shadow prices: one more Mb/s on a link raises the hindsight bound by at most "
                 "this much. Links in series may have to be upgraded together. `bidwidth upgrades` "
                 "simulates upgrades, and upgrades.csv has all links.{}{}",
                 results.outline().repeat > 1 ? ' ' + intervals_text(results.outline().repeat) : "",
                 results.first_settings_text(most_settings, "upgrades.csv")) +
                 bids_that_are_too_wide(results, setting.label),
             std::move(bars)});
    }
    return figures;
}

} // namespace bidwidth
