#include "sim/formats/text/text_layout.hpp"
#include "sim/model/printable.hpp"
#include "sim/results/sample.hpp"
#include "sim/study/upgrades/upgrades.hpp"
#include "sim/views/figure_text.hpp"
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

/// Figures over the seeds: one for each mechanism, and last the bound's.
struct GainRow {
    std::string links;
    std::string place;
    std::vector<Sample> figures;

    /// The sum of the mechanisms' mean gains. The bound's gain breaks ties.
    std::pair<Money, Money> rank() const {
        Money sum = 0;
        for (const Sample& gain : std::span{figures}.first(figures.size() - 1))
            sum += gain.mean().value_or(0);
        return {sum, figures.back().mean().value_or(0)};
    }
};

std::string place_of(const Candidate& links, const Topology& topology) {
    const Network& network = topology.network;
    const std::string_view between = network.directed() && !network.is_duplex() ? " → " : " – ";
    const std::vector<NodeId> nodes = nodes_along(links, network);
    if (nodes.empty()) return "not a path";
    return topology.nodes[nodes.front()].name + std::string{between} +
           (nodes.size() > 2 ? "…" + std::string{between} : "") + topology.nodes[nodes.back()].name;
}

GainRow gains_of(const UpgradeStudy& study, std::size_t candidate) {
    const Topology& topology = study.scenario->network()->topology;
    const std::size_t mechanisms = study.scenario->mechanisms.size();
    Words names;
    for (const LinkId link : study.candidates[candidate])
        names.push_back(topology.link_names[link]);
    GainRow row{joined(names, "+"), place_of(study.candidates[candidate], topology),
                std::vector<Sample>(mechanisms + 1)};
    for (const UpgradeTrials& trials : study.seeds) {
        for (std::size_t mechanism = 0; mechanism < mechanisms; ++mechanism)
            row.figures[mechanism].add(trials.welfare_gain(candidate, mechanism));
        if (const std::optional<Money> gain = trials.bound_gain(candidate))
            row.figures.back().add(*gain);
    }
    if (row.figures.back().size() < study.seeds.size()) row.figures.back() = {};
    return row;
}

std::string gain_table(std::vector<GainRow> rows, const std::string& heading,
                       const Scenario& scenario) {
    constexpr std::size_t most_rows = 15;
    if (rows.empty()) return "";
    std::ranges::stable_sort(rows, std::greater{}, &GainRow::rank);
    Overview table{{{heading, Align::left, {}}, {"between", Align::left, {}}}, {}};
    for (const MechanismChoice& mechanism : scenario.mechanisms)
        table.columns.push_back({mechanism.name, Align::right, {}, Overview::Rank::gain});
    table.columns.push_back({"bound", Align::right, {}, Overview::Rank::gain});
    for (const GainRow& row : std::span{rows}.first(std::min(most_rows, rows.size()))) {
        table.columns[0].cells.push_back({row.links});
        table.columns[1].cells.push_back({row.place});
        for (std::size_t column = 0; column < row.figures.size(); ++column) {
            const Sample& gain = row.figures[column];
            const std::optional<Money> margin = gain.shown_margin();
            table.columns[column + 2].cells.push_back(
                {margin ? interval_text(gain.mean().value_or(0), *margin)
                        : money_text(gain.mean())});
        }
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
    std::vector<GainRow> links;
    std::vector<GainRow> routes;
    for (std::size_t candidate = 0; candidate < study.candidates.size(); ++candidate)
        (study.candidates[candidate].size() == 1 ? links : routes)
            .push_back(gains_of(study, candidate));
    return fmt::format(
               "{}: the welfare gained by adding {} Mb/s to a link, with the same bidders\n",
               printable(study.scenario->place()), to_decimal(study.step)) +
           gain_table(std::move(links), "link", *study.scenario) +
           gain_table(std::move(routes), "links together", *study.scenario) + notes_on(study);
}

} // namespace bidwidth
