#include "sim/formats/text/text_layout.hpp"
#include "sim/model/printable.hpp"
#include "sim/results/means.hpp"
#include "sim/study/upgrades/upgrades.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"
#include "sim/views/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

StepRecord record_of(const UpgradeStudy& study, const UpgradeTrials& trials, std::size_t candidate,
                     std::size_t mechanism) {
    const Topology& topology = study.scenario->network()->topology;
    StepRecord record{.step = study.step,
                      .welfare_gain = trials.welfare_gain(candidate, mechanism),
                      .bound_gain = trials.bound_gain(candidate)};
    for (const LinkId link : study.candidates[candidate])
        record.links.push_back(topology.link_names[link]);
    const std::vector<NodeId> nodes = nodes_along(study.candidates[candidate], topology.network);
    if (nodes.empty()) return record;
    record.from = topology.nodes[nodes.front()].name;
    record.to = topology.nodes[nodes.back()].name;
    return record;
}

std::string place_of(const TriedUpgrade& tried, const Network& network) {
    const std::string between = network.directed() && !network.is_duplex() ? " → " : " – ";
    if (tried.from.empty()) return "not a path";
    return tried.from + between + (tried.is_one_link ? "" : "…" + between) + tried.to;
}

std::string gain_table(std::vector<TriedUpgrade> rows, bool of_single_links,
                       const UpgradeStudy& study) {
    constexpr std::size_t most_rows = 15;
    const Scenario& scenario = *study.scenario;
    std::erase_if(
        rows, [&](const TriedUpgrade& row) -> bool { return row.is_one_link != of_single_links; });
    if (rows.empty()) return "";
    Overview table{{{of_single_links ? "link" : "links together", Align::left, {}},
                    {"between", Align::left, {}}},
                   {}};
    for (const MechanismChoice& mechanism : scenario.mechanisms)
        table.columns.push_back({mechanism.name, Align::right, {}, Overview::Rank::gain});
    table.columns.push_back({"bound", Align::right, {}, Overview::Rank::gain});
    const auto cell_of = [&](const Sample& gain) -> Overview::Cell {
        const std::optional<Money> margin = gain.shown_margin();
        if (gain.size() < study.seeds.size()) return {"-"};
        return {margin ? interval_text(gain.mean().value_or(0), *margin) : money_text(gain.mean())};
    };
    for (const TriedUpgrade& row : first_of(rows, most_rows)) {
        const std::vector<std::string> names = names_in(row.links);
        table.columns[0].cells.push_back(
            {row.is_one_link ? row.links : joined({names.begin(), names.end()}, "+")});
        table.columns[1].cells.push_back({place_of(row, scenario.network()->topology.network)});
        for (Overview::Column& column :
             std::span{table.columns}.subspan(2, scenario.mechanisms.size()))
            column.cells.push_back(cell_of(row.by_mechanism.at(column.heading)));
        table.columns.back().cells.push_back(cell_of(row.of_the_bound));
    }
    if (!scenario.settings.bound) table.columns.pop_back();
    return tables_text(std::move(table)) +
           (rows.size() > most_rows
                ? fmt::format("These are the best {} of {}; with --out, steps.csv has all.\n",
                              most_rows, rows.size())
                : "");
}

std::string figures_before(const UpgradeStudy& study) {
    const std::vector<MechanismChoice>& mechanisms = study.scenario->mechanisms;
    std::vector<Sample> welfare(mechanisms.size());
    Sample bound;
    for (const UpgradeTrials& trials : study.seeds) {
        for (std::size_t mechanism = 0; mechanism < mechanisms.size(); ++mechanism)
            welfare[mechanism].add(trials.before.net_welfare[mechanism]);
        if (trials.before.bound) bound.add(*trials.before.bound);
    }
    std::string text = "Without an upgrade:";
    for (std::size_t mechanism = 0; mechanism < mechanisms.size(); ++mechanism)
        text += fmt::format(" {} {};", mechanisms[mechanism].name,
                            money_text(welfare[mechanism].mean()));
    if (bound.size() == study.seeds.size()) text += " bound " + money_text(bound.mean()) + ';';
    text.back() = '.';
    return text;
}

bool seeds_change_nothing(const UpgradeStudy& study) {
    const UpgradeTrials& first = study.seeds.front();
    return std::ranges::all_of(study.seeds, [&](const UpgradeTrials& trials) -> bool {
        return trials.before.net_welfare == first.before.net_welfare &&
               std::ranges::equal(trials.after, first.after, {}, &TrialResult::net_welfare,
                                  &TrialResult::net_welfare);
    });
}

std::string notes_on(const UpgradeStudy& study) {
    bool is_cut_short = false;
    bool any_loses = false;
    Money bound_noise = 0;
    for (const UpgradeTrials& trials : study.seeds) {
        is_cut_short |= trials.before.is_cut_short;
        for (const TrialResult& result : trials.after) {
            is_cut_short |= result.is_cut_short;
            any_loses |= !std::ranges::equal(result.net_welfare, trials.before.net_welfare,
                                             std::greater_equal{});
            if (result.has_an_approximate_bound || trials.before.has_an_approximate_bound)
                bound_noise = std::max(bound_noise, 1e-3 * trials.before.bound.value_or(0));
        }
    }
    std::string text = '\n' + wrapped("- ", figures_before(study), 2);
    const auto note_if = [&](bool holds, const char* kind, const std::string& note) -> void {
        if (holds) text += wrapped("- ", tag_of(kind) + note, 2);
    };
    for (const auto& [caveat, mechanisms] : study.seeds.front().before.caveats) {
        const bool is_about_all = mechanisms.size() == study.scenario->mechanisms.size();
        text += wrapped(
            "- ",
            is_about_all ? caveat : joined({mechanisms.begin(), mechanisms.end()}) + ": " + caveat,
            2);
    }
    const bool is_alike = seeds_change_nothing(study);
    note_if(study.seeds.size() > 1, is_alike ? "same_on_all_seeds" : "intervals",
            is_alike ? same_on_all_seeds_text(study.seeds.size())
                     : intervals_text(study.seeds.size()));
    note_if(any_loses && study.seeds.size() == 1, "negative_gain",
            "More capacity changes who wins, so a gain can be negative by chance. For generated "
            "bidders, --repeat N gives intervals.");
    note_if(bound_noise > 0, "approximate_bound",
            fmt::format("On a run this long the bound is approximate, so its gains "
                        "under {} (0.1% of it) may be noise.",
                        money_text(bound_noise)));
    note_if(is_cut_short, sale_cut_short,
            "Some solves reached time_limit. The affected bounds are left out, and "
            "the affected mechanisms' gains are unreliable; raise time_limit.");
    return text;
}

} // namespace

void for_each_step(const UpgradeStudy& study, const RowVisitor& visit) {
    RowBuilder row;
    for (const UpgradeTrials& trials : study.seeds) {
        for (std::size_t mechanism = 0; mechanism < study.scenario->mechanisms.size();
             ++mechanism) {
            std::vector<StepRecord> records;
            records.reserve(study.candidates.size());
            for (std::size_t candidate = 0; candidate < study.candidates.size(); ++candidate)
                records.push_back(record_of(study, trials, candidate, mechanism));
            std::ranges::stable_sort(records, std::greater{},
                                     [](const StepRecord& one) -> std::pair<Money, Money> {
                                         return {one.welfare_gain, one.bound_gain.value_or(0)};
                                     });
            for (const StepRecord& record : records) {
                row.keep_first(0);
                add_cells({study.scenario->mechanisms[mechanism].name, study.scenario->place(),
                           trials.seed},
                          row, true);
                add_cells(record, row);
                visit(row.row());
            }
        }
    }
}

std::string upgrade_ranking_text(const UpgradeStudy& study) {
    const std::vector<TriedUpgrade> tried = best_upgrades(
        {{columns_of(ResultTable::steps, {}), std::bind_front(for_each_step, std::cref(study))},
         {}});
    return fmt::format(
               "{}: the welfare gained by adding {} Mb/s to a link, with the same bidders\n",
               printable(study.scenario->place()), to_decimal(study.step)) +
           gain_table(tried, true, study) + gain_table(tried, false, study) + notes_on(study);
}

} // namespace bidwidth
