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
        for (const std::string& mechanism : results.outline().mechanisms) {
            const auto own = upgrade.by_mechanism.find(mechanism);
            if (own == upgrade.by_mechanism.end()) continue;
            add(mechanism, results.key_of(mechanism).colour, own->second);
        }
        if (upgrade.of_the_bound.mean()) add("the bound", "#555555", upgrade.of_the_bound);
    }
    return bars;
}

/// Each candidate's interval of ranks holds at 95%, so its comparisons share the 5%.
void rank(std::vector<TriedUpgrade>& tried) {
    for (TriedUpgrade& own : tried) {
        const auto rivals = static_cast<Count>(
            std::ranges::count(tried, own.is_one_link, &TriedUpgrade::is_one_link) - 1);
        const auto seeds = static_cast<double>(own.sum_by_seed.size());
        const double errors =
            seeds > 1 && rivals > 0 ? margin_of(1, seeds - 1, static_cast<double>(rivals)) : 0;
        own.ranks = {1, rivals + 1};
        for (const TriedUpgrade& rival : tried) {
            if (rival.is_one_link != own.is_one_link) continue;
            Sample lead;
            for (const auto& [seed, sum] : own.sum_by_seed) {
                if (rival.sum_by_seed.contains(seed)) lead.add(sum - rival.sum_by_seed.at(seed));
            }
            const double margin = errors * std::sqrt(lead.variance().value_or(0));
            if (lead.mean() > margin) --own.ranks.second;
            if (lead.mean().value_or(0) < -margin) ++own.ranks.first;
        }
    }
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
        own.sum_by_seed[steps.text("seed")] += steps.number("welfare_gain").value_or(0);
        if (const std::optional<Money> gain = steps.number("bound_gain");
            gain && steps.mechanism() == first_mechanism)
            own.of_the_bound.add(*gain);
        return true;
    });
    rank(tried);
    std::ranges::sort(tried, {},
                      [](const TriedUpgrade& one) -> std::tuple<Count, std::size_t, std::string> {
                          return {one.ranks.first, one.links.size(), one.links};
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
             fmt::format(
                 "The scenario was rerun with each upgrade and the same bidders. These are "
                 "{} of the {} such upgrades in steps.csv, of which {} may be the best.{}",
                 drawn, own.size(),
                 std::ranges::count_if(
                     own, [](const TriedUpgrade& one) -> bool { return one.ranks.first == 1; }),
                 seeds > 1 ? ' ' + intervals_text(seeds) +
                                 " The rest of this page shows only the first seed."
                           : ""),
             bars_of_gains(std::span{own}.first(drawn), results)});
    }
    return figures;
}

} // namespace bidwidth
