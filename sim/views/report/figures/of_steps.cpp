#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

struct TriedUpgrade {
    std::string name;
    bool is_one_link = true;
    std::map<std::string, Sample> by_mechanism{};
    Sample of_the_bound{};

    std::pair<Money, Money> rank() const {
        Money sum = 0;
        for (const auto& [mechanism, gain] : by_mechanism) sum += gain.mean().value_or(0);
        return {sum, of_the_bound.mean().value_or(0)};
    }
};

std::vector<TriedUpgrade> read_steps(const ReportData& results, std::string& step_text) {
    TableRows rows = results.rows_of(ResultTable::steps);
    const std::size_t link = rows.column("link");
    const std::size_t from = rows.column("from");
    const std::size_t to = rows.column("to");
    const std::size_t step = rows.column("step");
    const std::size_t welfare = rows.column("welfare_gain");
    const std::size_t bound = rows.column("bound_gain");
    const std::size_t links = rows.column("links");
    std::map<std::string, TriedUpgrade> tried;
    rows.while_true([&]() -> bool {
        step_text = rows.text(step);
        TriedUpgrade& own = tried[rows.text(link)];
        own.is_one_link = rows.number(links) == 1;
        own.name = rows.text(from).empty() ? rows.text(link)
                                           : fmt::format("{} to {} ({})", rows.text(from),
                                                         rows.text(to), rows.text(link));
        own.by_mechanism[rows.mechanism()].add(rows.number(welfare).value_or(0));
        if (const std::optional<Money> gain = rows.number(bound);
            gain && rows.mechanism() == results.outline().mechanisms.front())
            own.of_the_bound.add(*gain);
        return true;
    });
    std::vector<TriedUpgrade> upgrades;
    upgrades.reserve(tried.size());
    for (auto& [id, upgrade] : tried) upgrades.push_back(std::move(upgrade));
    std::ranges::stable_sort(upgrades, std::greater{}, &TriedUpgrade::rank);
    return upgrades;
}

Bars bars_of_gains(std::span<const TriedUpgrade> upgrades, const ReportData& results) {
    Bars bars{{"welfare gained"}};
    for (const TriedUpgrade& upgrade : upgrades) {
        const auto add = [&](const std::string& name, Colour colour, const Sample& gain) -> void {
            const Money length = std::max(0.0, gain.mean().value_or(0));
            bars.rows.push_back(
                {name,
                 {{name, colour, 0, length, length > 0 ? gain.shown_margin().value_or(0) : 0}},
                 money_text(gain.mean()),
                 {},
                 upgrade.name});
        };
        Count seeds = 0;
        for (const std::string& mechanism : results.outline().mechanisms) {
            const auto own = upgrade.by_mechanism.find(mechanism);
            if (own == upgrade.by_mechanism.end()) continue;
            add(mechanism, results.key_of(mechanism).colour, own->second);
            seeds = own->second.size();
        }
        if (upgrade.of_the_bound.size() == seeds) add("the bound", "#555555", upgrade.of_the_bound);
    }
    return bars;
}

} // namespace

ReportFigures figures_of_steps(const ReportData& results) {
    constexpr std::size_t most_drawn = 6;
    std::string step;
    const std::vector<TriedUpgrade> all = read_steps(results, step);
    ReportFigures figures;
    for (const bool is_one_link : {true, false}) {
        std::vector<TriedUpgrade> own = all;
        std::erase_if(
            own, [&](const TriedUpgrade& one) -> bool { return one.is_one_link != is_one_link; });
        if (own.empty()) continue;
        const std::size_t drawn = std::min(most_drawn, own.size());
        const Count seeds = own.front().by_mechanism.begin()->second.size();
        figures.push_back(
            {is_one_link ? "gain-by-link" : "gain-by-route",
             figure_title(fmt::format("the gain from {} Mb/s more on {}", step,
                                      is_one_link ? "one link" : "each link of a route")),
             fmt::format("The scenario was rerun with each upgrade and the same bidders. These are "
                         "the best {} of the {} such upgrades in steps.csv.{}",
                         drawn, own.size(),
                         seeds > 1 ? ' ' + intervals_text(seeds) +
                                         " The rest of this page shows only the first seed."
                                   : ""),
             bars_of_gains(std::span{own}.first(drawn), results)});
    }
    return figures;
}

} // namespace bidwidth
