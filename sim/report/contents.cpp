#include "sim/report/contents.hpp"

#include "sim/output/folder/checksum_list.hpp"
#include "sim/report/figures/figures.hpp"
#include "sim/report/report_rows.hpp"
#include "sim/study/stored_study.hpp"

#include <fmt/format.h>

#include <set>

namespace bidwidth {
namespace {

std::string origin_of(const std::vector<Means>& rows, const MarketFacts& market) {
    Words places;
    for (const Means& row : rows) {
        if (!is_among(row.label.topology, places)) places.push_back(row.label.topology);
    }
    const std::string where =
        places.size() > 3 ? fmt::format("{} topologies", places.size()) : joined(places);
    return fmt::format("bidwidth {} · {} market{}", BIDWIDTH_VERSION, market.name,
                       market.market == Market::network && !where.empty() ? " · " + where : "");
}

Notes notes_on_tables(const ReportData& results) {
    const ChecksumList checksums{results.folder};
    Notes notes;
    for (const std::string name : {"rounds.csv", "bids.csv", "links.csv", "upgrades.csv",
                                   "prices.csv", "groups.csv", "steps.csv"}) {
        if (!is_present(results.folder / name)) {
            if (checksums.lists(name))
                notes.push_back(name + " is gone, so its figures are left out.");
        } else if (!results.rows_of(name).is_readable()) {
            notes.push_back(name + " has no header of bidwidth's, so its figures are left out.");
        } else if (is_edited(results.folder, name)) {
            notes.push_back(name + " was changed after bidwidth wrote it. Its figures show it as "
                                   "it is now, or are left out if its rows are in another order.");
        }
    }
    return notes;
}

/// Figures' names may hold keys that users chose, and they become file names.
void make_names_safe(std::vector<ReportContents::Section>& sections) {
    std::set<std::string> taken;
    for (ReportContents::Section& section : sections) {
        for (ReportFigure& figure : section.figures) {
            figure.name.resize(std::min<std::size_t>(figure.name.size(), 100));
            std::ranges::replace_if(
                figure.name,
                [](char letter) -> bool {
                    return lower_case({&letter, 1})
                               .find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") !=
                           std::string::npos;
                },
                '_');
            while (!taken.insert(lower_case(figure.name)).second) figure.name += '_';
        }
    }
}

} // namespace

ReportContents read_report_contents(const std::filesystem::path& folder) {
    if (!is_present(folder / "summary.json") && !has_a_journal(folder) &&
        slurm_shards_in(folder).empty())
        throw InputError{Location::of_file(folder),
                         "this folder holds no results: it has no summary.json or runs.jsonl"};
    const StudyPlan plan = read_stored_plan(folder);
    const MarketFacts& market = plan.first_scenario().scenario.facts();
    const ReportRows rows = read_report_rows(folder, plan);
    const Headline headline = headline_of(rows.means, market);
    const ReportData results{folder, &plan, &rows.means, SettingNames{rows.means},
                             headline.best_mechanism};

    ReportContents contents{
        origin_of(rows.means, market), rows.warnings, headline,
        overview_of(rows.means, market,
                    results.is_study() ? plan.mechanisms()[plan.baseline()] : "")};
    for (const std::string& note : rows.notes)
        contents.table.notes.push_back({"", "Input: " + note});
    if (results.scenario().settings.link_log == LinkLog::none && !plan.varies("link_log"))
        contents.table.notes.push_back(
            {"", "The figures of single links are left out, since the run had link_log: none."});
    contents.notes_on_files = notes_on_tables(results);
    std::ranges::copy(contents.notes_on_files, std::back_inserter(contents.warnings));
    ReportFigures of_the_network = maps_of(results);
    std::ranges::move(figures_of_upgrades(results), std::back_inserter(of_the_network));
    contents.sections = {
        {"The answer", figures_of_the_answer(results)},
        {"What more capacity gains", figures_of_steps(results)},
        {plan.axes().empty() ? "The mechanisms" : "Across the settings", figures_of_means(results)},
        {"Who is served, and who pays", figures_of_groups(results)},
        {"The calendar", figures_of_the_calendar(results)},
        {"The tariff", figures_of_prices(results)},
        {"The network", std::move(of_the_network)},
        {"Over the rounds", figures_of_rounds(results)},
        {"The bids", figures_of_bids(results)}};
    std::erase_if(contents.sections, [](const ReportContents::Section& section) -> bool {
        return section.figures.empty();
    });
    make_names_safe(contents.sections);
    return contents;
}

} // namespace bidwidth
