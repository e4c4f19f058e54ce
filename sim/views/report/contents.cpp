#include "sim/views/report/contents.hpp"

#include "sim/results/folder/checksum_list.hpp"
#include "sim/views/pivot.hpp"
#include "sim/results/means.hpp"
#include "sim/views/table_fitting.hpp"
#include "sim/views/report/figures/figures.hpp"
#include "sim/views/report/report_rows.hpp"
#include "sim/study/stored_study.hpp"

#include <fmt/format.h>

#include <set>

namespace bidwidth {
namespace {

using Sections = std::vector<ReportContents::Section>;

constexpr std::size_t notes_at_a_glance = 2;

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
            notes.push_back(name + " lacks bidwidth's header row, so its figures are left out.");
        } else if (is_edited(results.folder, name)) {
            notes.push_back(name + " was changed after bidwidth wrote it. Its figures show the "
                                   "changed data, or are left out if its rows were reordered.");
        }
    }
    return notes;
}

Overview table_of(const ReportData& results, const std::vector<Means>& rows) {
    return overview_of(rows, results.scenario().facts(),
                       results.is_study() ? results.plan->baseline_name() : "");
}

/// Empty if the whole table is small enough to stand under the headline.
std::optional<Overview> at_a_glance(const Overview& whole) {
    constexpr std::size_t most_rows = 10;
    constexpr std::size_t most_settings = 7;
    constexpr std::size_t width = 135;
    if (count_settings(whole) > 1 && whole.columns.front().cells.size() > most_rows)
        return by_setting(whole, most_settings);
    if (table_width(text_table(whole.columns)) <= width) return std::nullopt;
    Overview narrower = whole;
    fit_to_width(narrower, width);
    return narrower;
}

ReportContents::Section comparison_of(const ReportData& results, const std::vector<Means>& pooled) {
    if (pooled.empty())
        return {results.plan->axes().empty() ? "The mechanisms" : "Across the settings",
                figures_of_means(results)};
    ReportData together = results;
    together.rows = &pooled;
    together.is_pooled = true;
    ReportFigures figures = figures_of_means(together);
    for (ReportFigure& figure : figures_of_each_topology(results))
        figures.insert(figures.begin() + (figures.empty() ? 0 : 1), std::move(figure));
    return {"All topologies together", std::move(figures)};
}

void add_each_topology(const ReportData& results, Sections& sections) {
    std::vector<std::string> names;
    std::map<std::string, std::vector<Means>> rows;
    for (const Means& row : *results.rows) {
        if (!rows.contains(row.label.topology)) names.push_back(row.label.topology);
        rows[row.label.topology].push_back(row);
    }
    for (const std::string& name : names) {
        ReportData alone = results;
        alone.rows = &rows[name];
        sections.push_back(
            {name + " alone", figures_of_means(alone), table_of(results, rows[name]), true});
    }
}

/// These sections show only a study's first settings, so there they are folded away.
void add_details(const ReportData& results, Sections& sections) {
    const Sections details{{"Who is served, and who pays", figures_of_groups(results)},
                           {"The calendar", figures_of_the_calendar(results)},
                           {"The tariff", figures_of_prices(results)},
                           {"The network", maps_of(results)},
                           {"Over the rounds", figures_of_rounds(results)},
                           {"The bids", figures_of_bids(results)},
                           {"Where to add capacity", figures_of_upgrades(results)}};
    for (const ReportContents::Section& section : details) {
        sections.push_back(section);
        sections.back().is_folded = results.plan->point_count() > 1;
    }
}

/// Figures' names may hold keys that users chose, and they become file names.
void make_names_safe(Sections& sections) {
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
    const std::vector<Means> pooled =
        plan.has_several_topologies() ? pool_topologies(rows.means) : std::vector<Means>{};
    const Headline headline = headline_of(rows.means, pooled, market, plan.baseline_name());
    const ReportData results{folder, &plan, &rows.means, SettingNames{rows.means},
                             headline.best_mechanism};

    const Overview whole = table_of(results, pooled.empty() ? rows.means : pooled);
    const std::optional<Overview> shorter = at_a_glance(whole);
    ReportContents contents{origin_of(rows.means, market), rows.warnings, headline,
                            shorter.value_or(whole), whole};
    for (const std::string& note : rows.notes)
        contents.table.notes.push_back(
            {"", "Input: " + note, rows.notes.size() > notes_at_a_glance});
    if (results.scenario().settings.link_log == LinkLog::none && !plan.varies("link_log"))
        contents.table.notes.push_back(
            {"", "The figures of single links are left out, since the run had link_log: none."});
    contents.notes_on_files = notes_on_tables(results);
    std::ranges::copy(contents.notes_on_files, std::back_inserter(contents.warnings));

    Sections& sections = contents.sections;
    sections = {{"The allocation", figures_of_the_answer(results)},
                {"The gain from added capacity", figures_of_steps(results)},
                comparison_of(results, pooled)};
    // The step-by-step section comes first if the run is a single auction.
    sections.insert(results.last_round() == 1 ? sections.begin() : sections.end(),
                    {"Step by step", figures_of_iterations(results)});
    if (shorter) sections.push_back({"The whole table", {}, whole, true});
    if (!pooled.empty()) add_each_topology(results, sections);
    add_details(results, sections);
    std::erase_if(sections, [](const ReportContents::Section& section) -> bool {
        return section.figures.empty() && !section.table;
    });
    make_names_safe(contents.sections);
    return contents;
}

} // namespace bidwidth
