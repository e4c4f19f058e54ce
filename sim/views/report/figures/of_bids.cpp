#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <array>

namespace bidwidth {
namespace {

/// Each loss reason has the same colour in every report.
constexpr std::array<std::pair<std::string_view, Colour>, 17> outcome_colours{
    {{"won", "#C9D3DC"},
     {name_of(Reason::sold_out), "#332288"},
     {name_of(Reason::outbid), "#332288"},
     {name_of(Reason::no_capacity), "#88CCEE"},
     {name_of(Reason::not_chosen), "#DDCC77"},
     {name_of(Reason::below_the_price), "#DDCC77"},
     {name_of(Reason::too_late), "#555555"},
     {name_of(Reason::narrow_links), "#117733"},
     {name_of(Reason::below_reserve), "#CC6677"},
     {name_of(Reason::above_max_demand), "#AA4499"},
     {name_of(Reason::above_max_quantity), "#AA4499"},
     {name_of(Reason::above_max_cost), "#AA4499"},
     {name_of(Reason::no_route), "#882255"},
     {name_of(Reason::infeasible), "#882255"},
     {name_of(Reason::no_route_within_max_delay), "#44AA99"},
     {name_of(Reason::no_disjoint_routes), "#999933"},
     {name_of(Reason::no_disjoint_routes_within_max_delay), "#661100"}}};

struct Tally {
    struct Winner {
        std::string name;
        Money value;
        Money payment;
    };

    std::map<std::string, Count, std::less<>> outcomes;
    std::vector<Winner> winners; ///< every `stride`-th of those with a payment
    Count winners_seen = 0;
    Count stride = 1;

    void add(Winner winner) {
        constexpr std::size_t most_kept = 1000;
        if (winners_seen++ % stride != 0) return;
        winners.push_back(std::move(winner));
        if (winners.size() < most_kept) return;
        for (std::size_t kept = 1; kept < most_kept / 2; ++kept)
            winners[kept] = std::move(winners[2 * kept]);
        winners.resize(most_kept / 2);
        stride *= 2;
    }
    bool charges() const {
        return std::ranges::any_of(winners,
                                   [](const Winner& winner) -> bool { return winner.payment > 0; });
    }
};
using Tallies = std::map<std::string, Tally, std::less<>>;

/// Counts the outcomes in bids.csv. Like the table, it leaves out the warm-up.
Tallies read_tallies(const ReportData& results) {
    Tallies tallies;
    TableRows rows = results.rows_of(ResultTable::bids);

    const auto usual_warmup = static_cast<double>(results.scenario().settings.warmup);
    const bool warmup_varies = results.outline().varies("warmup");
    rows.while_true([&]() -> bool {
        if (static_cast<double>(rows.round()) <=
            (warmup_varies ? rows.number("warmup").value_or(0) : usual_warmup))
            return true;
        Tally& tally = tallies[rows.mechanism()];
        ++tally.outcomes[rows.number("won") == 1 ? "won" : rows.text("reason")];
        if (const std::optional<Money> paid =
                rows.number("won") == 1 ? rows.number("payment") : std::nullopt)
            tally.add({rows.text("bidder"), rows.number("value").value_or(0), *paid});
        return true;
    });
    return tallies;
}

ReportFigure outcomes_figure(const ReportData& results, const Tallies& tallies) {
    Bars bars{{.title = "bids", .counts = true}};
    std::set<std::string_view> seen;
    for (const std::string& mechanism : results.outline().mechanisms) {
        if (!tallies.contains(mechanism)) continue;
        Bars::Row& row = bars.rows.emplace_back(Bars::Row{mechanism});
        for (const auto& [outcome, colour] : outcome_colours) {
            const auto count = tallies.at(mechanism).outcomes.find(outcome);
            if (count == tallies.at(mechanism).outcomes.end()) continue;
            const double from = row.blocks.empty() ? 0 : row.blocks.back().to;
            row.blocks.push_back(
                {std::string{outcome}, colour, from, from + static_cast<double>(count->second)});
            seen.insert(outcome);
        }
    }
    for (const auto& [outcome, colour] : outcome_colours) {
        if (seen.contains(outcome)) bars.legend.push_back({std::string{outcome}, colour});
    }
    const std::string scope =
        std::string{results.has_a_warmup() ? " The warm-up is left out." : ""} +
        (results.is_study() ? " All runs are added up." : "");
    return {"why-bidders-lost", "Which bids won, and why the others lost",
            results.scenario().network() == nullptr
                ? "Outbid: the bid would have fitted alone, but was not selected." + scope
                : "Sold out: the winners took the capacity that the bid needed. No capacity: it "
                  "did not fit when the auction began. Not chosen: it still fitted when the "
                  "auction ended. A bidder counts once for each round in which it bids." +
                      scope,
            std::move(bars)};
}

ReportFigure who_pays_what(const ReportData& results, const Tallies& tallies,
                           const std::vector<std::string>& charging) {
    const bool is_reverse = results.facts().is_reverse;
    constexpr Colour outer = "#C9D3DC";
    constexpr Colour inner = "#0072B2";
    const std::string own = is_reverse ? "cost" : "value";
    Bars bars{PlotAxis{own + " and payment"},
              {},
              {{own, is_reverse ? inner : outer}, {"payment", is_reverse ? outer : inner}}};
    for (const std::string& mechanism : charging) {
        for (const auto& [name, value, payment] : tallies.at(mechanism).winners) {
            Bars::Row row{
                name,
                {{own, bars.legend[0].colour, 0, value},
                 {"payment", bars.legend[1].colour, 0, payment}},
                fmt::format("{} {}", is_reverse ? "is paid" : "pays", money_text(payment)),
                {},
                mechanism};
            std::ranges::stable_sort(row.blocks, std::greater{}, &Bars::Block::to);
            bars.rows.push_back(std::move(row));
        }
    }
    return {"who-pays-what", is_reverse ? "What each winner is paid" : "What each winner pays",
            "The pale part is the winner's surplus. Losers have no payment, and payments that are "
            "unbounded or were not computed are left out.",
            std::move(bars)};
}

ReportFigure payments_against_bids(const ReportData& results, const Tallies& tallies,
                                   const std::vector<std::string>& charging) {
    const std::string own = results.facts().is_reverse ? "cost" : "value";
    Plot plot{{own}, {"payment"}};
    Plot::Point farthest;
    bool is_thinned = false;
    for (const std::string& mechanism : charging) {
        Plot::Series dots{
            LegendEntry{mechanism, results.key_of(mechanism).colour, 0}, {}, Plot::Look::dots};
        for (const auto& [name, value, payment] : tallies.at(mechanism).winners) {
            dots.points.push_back({value, payment});
            farthest = {std::max(farthest.x, value), std::max(farthest.y, payment)};
        }
        is_thinned = is_thinned || tallies.at(mechanism).stride > 1;
        plot.series.push_back(std::move(dots));
    }
    const double end = std::min(farthest.x, farthest.y);
    plot.series.push_back(
        {LegendEntry{"equal", "#888888"}, {{0, 0}, {end, end}}, Plot::Look::dashed});
    plot.dashes_mean = "payment = " + own;
    return {"payment-against-value", "Each winner's payment against its " + own,
            fmt::format("The vertical distance from the dashed line is the winner's surplus.{}",
                        is_thinned ? " Only an evenly spaced sample of the winners is drawn." : ""),
            std::move(plot)};
}

} // namespace

ReportFigures figures_of_bids(const ReportData& results) {
    constexpr std::size_t most_named_winners = 40;
    const Tallies tallies = read_tallies(results);
    if (tallies.empty()) return {};
    std::vector<std::string> charging;
    std::size_t winners = 0;
    for (const std::string& mechanism : results.outline().mechanisms) {
        if (!tallies.contains(mechanism) || !tallies.at(mechanism).charges()) continue;
        charging.push_back(mechanism);
        winners += tallies.at(mechanism).winners_seen;
    }
    ReportFigures figures;
    if (winners > 0)
        figures.push_back((winners <= most_named_winners && !results.is_study()
                               ? who_pays_what
                               : payments_against_bids)(results, tallies, charging));
    figures.push_back(outcomes_figure(results, tallies));
    return figures;
}

} // namespace bidwidth
