#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

/// All mechanisms share the bound, so the rows of one will do.
struct PricedLinks {
    std::string mechanism;
    std::map<std::string, Sample> prices;
};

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
    const auto add_price = [&](const TableRows& rows, PricedLinks& links) -> void {
        if (links.mechanism.empty()) links.mechanism = rows.mechanism();
        if (rows.mechanism() == links.mechanism && rows.number("shadow_price"))
            links.prices[results.link_in(rows)].add(*rows.number("shadow_price"));
    };
    ReportFigures figures;
    for (const auto& [label, links] :
         results.rows_of(ResultTable::upgrades)
             .by_setting<PricedLinks>(most_settings, false, add_price)) {
        Bars bars{{"welfare for each Mb/s added"}};
        const Money noise = noise_in_prices(results, label);
        for (const auto& [link, price] : links.prices) {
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
            {ReportData::figure_name("upgrades", results.setting(label)),
             figure_title("where to add capacity", results.setting(label)),
             fmt::format(
                 "Shadow prices: one more Mb/s on a link raises the hindsight bound by at most "
                 "this much. Links in series may have to be upgraded together. `bidwidth upgrades` "
                 "simulates upgrades, and upgrades.csv has all links.{}{}",
                 results.outline().repeat > 1 ? ' ' + intervals_text(results.outline().repeat) : "",
                 results.first_settings_text(most_settings, "upgrades.csv")) +
                 bids_that_are_too_wide(results, label),
             std::move(bars)});
    }
    return figures;
}

} // namespace bidwidth
