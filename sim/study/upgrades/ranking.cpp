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
                    {"between", Align::left, {}},
                    {"rank", Align::right, {}}},
                   {}};
    for (const MechanismChoice& mechanism : scenario.mechanisms)
        table.columns.push_back({mechanism.name, Align::right, {}, Overview::Rank::gain});
    table.columns.push_back({study.seeds_with_the_bound < study.seeds.size()
                                 ? fmt::format("bound, {} seeds", study.seeds_with_the_bound)
                                 : "bound",
                             Align::right,
                             {},
                             Overview::Rank::gain});
    const auto cell_of = [&](const Sample& gain) -> Overview::Cell {
        const std::optional<Money> margin = gain.shown_margin();
        if (gain.size() < std::min<Count>(study.seeds.size(), study.seeds_with_the_bound))
            return {"-"};
        return {margin ? interval_text(gain.mean().value_or(0), *margin) : money_text(gain.mean())};
    };
    for (const TriedUpgrade& row : first_of(rows, most_rows)) {
        const std::vector<std::string> names = names_in(row.links);
        table.columns[0].cells.push_back(
            {row.is_one_link ? row.links : joined({names.begin(), names.end()}, "+")});
        table.columns[1].cells.push_back({place_of(row, scenario.network()->topology.network)});
        const auto [best, worst] = row.ranks;
        table.columns[2].cells.push_back(
            {best == worst ? std::to_string(best) : fmt::format("{} to {}", best, worst)});
        for (Overview::Column& column :
             std::span{table.columns}.subspan(3, scenario.mechanisms.size()))
            column.cells.push_back(cell_of(row.by_mechanism.at(column.heading)));
        table.columns.back().cells.push_back(cell_of(row.of_the_bound));
    }
    if (!scenario.settings.bound) table.columns.pop_back();
    return tables_text(std::move(table)) +
           (rows.size() > most_rows
                ? fmt::format("These are {} of {}; with --out, steps.csv has all.\n", most_rows,
                              rows.size())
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

std::string notes_on(const UpgradeStudy& study) {
    bool is_cut_short = false;
    Money bound_noise = 0;
    for (const UpgradeTrials& trials : study.seeds) {
        is_cut_short |= trials.before.is_cut_short;
        for (const TrialResult& result : trials.after) {
            is_cut_short |= result.is_cut_short;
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
    note_if(study.seeds.size() > 1, seeds_change_nothing(study) ? "same_on_all_seeds" : "intervals",
            seeds_change_nothing(study) ? same_on_all_seeds_text(study.seeds.size())
                                        : intervals_text(study.seeds.size()));
    note_if(study.is_one_draw, "one_seed", one_seed_text);
    note_if(bound_noise > 0, "approximate_bound",
            fmt::format("On a run this long the bound is approximate, so its gains "
                        "under {} (0.1% of it) may be noise.",
                        money_text(bound_noise)));
    note_if(is_cut_short, sale_cut_short,
            "time_limit cut some work short, so those bounds are left out and those gains are "
            "unreliable.");
    return text;
}

} // namespace

bool seeds_change_nothing(const UpgradeStudy& study) {
    const UpgradeTrials& first = study.seeds.front();
    return std::ranges::all_of(study.seeds, [&](const UpgradeTrials& trials) -> bool {
        return trials.before.net_welfare == first.before.net_welfare &&
               std::ranges::equal(trials.after, first.after, {}, &TrialResult::net_welfare,
                                  &TrialResult::net_welfare);
    });
}

Count seeds_needed_by(const UpgradeStudy& study) {
    constexpr double most_seeds = 100;
    constexpr double precision = 0.25;
    Money largest = 0;
    Money margin = 0;
    for (std::size_t candidate = 0; candidate < study.candidates.size(); ++candidate) {
        Sample gain;
        for (const UpgradeTrials& trials : study.seeds) {
            Money sum = 0;
            for (std::size_t mechanism = 0; mechanism < trials.before.net_welfare.size();
                 ++mechanism)
                sum += trials.welfare_gain(candidate, mechanism);
            gain.add(sum);
        }
        if (study.candidates[candidate].size() > study.candidates.front().size()) continue;
        largest = std::max(largest, gain.mean().value_or(0));
        margin = std::max(margin, gain.margin().value_or(0));
    }
    if (margin == 0) return 0;
    const double factor = largest > 0 ? std::pow(margin / (precision * largest), 2) : HUGE_VAL;
    return static_cast<Count>(
        std::min(most_seeds, std::ceil(factor * static_cast<double>(study.seeds.size()))));
}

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
