#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

std::string name_of(const TriedUpgrade& one) {
    return one.from.empty() ? one.links : fmt::format("{} to {} ({})", one.from, one.to, one.links);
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
                 name_of(upgrade)});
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

std::vector<TriedUpgrade> best_upgrades(TableRows steps) {
    std::vector<TriedUpgrade> tried;
    std::map<std::string, std::size_t> places;
    std::string first_mechanism;
    steps.while_true([&]() -> bool {
        if (tried.empty()) first_mechanism = steps.mechanism();
        const auto [place, is_new] = places.try_emplace(steps.text("link"), tried.size());
        if (is_new)
            tried.push_back({place->first, steps.text("from"), steps.text("to"), steps.text("step"),
                             steps.number("links") == 1});
        TriedUpgrade& own = tried[place->second];
        own.by_mechanism[steps.mechanism()].add(steps.number("welfare_gain").value_or(0));
        if (const std::optional<Money> gain = steps.number("bound_gain");
            gain && steps.mechanism() == first_mechanism)
            own.of_the_bound.add(*gain);
        return true;
    });
    std::ranges::stable_sort(tried, std::greater{},
                             [](const TriedUpgrade& one) -> std::pair<Money, Money> {
                                 Money sum = 0;
                                 for (const auto& [mechanism, gain] : one.by_mechanism)
                                     sum += gain.mean().value_or(0);
                                 return {sum, one.of_the_bound.mean().value_or(0)};
                             });
    return tried;
}

ReportFigures figures_of_steps(const ReportData& results) {
    constexpr std::size_t most_drawn = 6;
    const std::vector<TriedUpgrade> all = best_upgrades(results.rows_of(ResultTable::steps));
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
             figure_title(fmt::format("the gain from {} Mb/s more on {}", own.front().step,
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
