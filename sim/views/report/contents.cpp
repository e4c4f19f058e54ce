#include "sim/views/report/figures/figures.hpp"
#include "sim/views/report/report.hpp"

namespace bidwidth {
namespace {

using Sections = std::vector<ReportContents::Section>;

constexpr std::size_t notes_at_a_glance = 2;

std::string origin_of(const std::vector<Means>& rows, const Outline& outline) {
    const MarketFacts& market = facts_of(outline.market);
    Words places;
    for (const Means& row : rows) {
        if (!is_among(row.label.topology, places)) places.push_back(row.label.topology);
    }
    const std::string where =
        places.size() > 3 ? fmt::format("{} topologies", places.size()) : joined(places);
    return fmt::format("bidwidth {} · {} market{}", outline.version, market.name,
                       market.market == Market::network && !where.empty() ? " · " + where : "");
}

/// Whether the scenario draws bidders, their attributes or failures at random.
bool is_drawn(const Value& scenario) {
    const Value* const bidders = scenario.find("bidders");
    return bidders == nullptr || (!bidders->is_list() && bidders->find("file") == nullptr) ||
           scenario.find("classes") != nullptr || scenario.find("failures") != nullptr;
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
        return {results.outline().axes.empty() ? "The mechanisms" : "Across the settings",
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
        sections.push_back({name + " alone", figures_of_means(alone),
                            overview_of(rows[name], results.outline()), true});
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
        sections.back().is_folded = results.outline().points > 1;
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

ReportContents report_contents_of(const Results& all) {
    constexpr std::size_t most_rows = 12'000;
    const Outline& outline = all.outline;
    const std::size_t width = std::max<std::size_t>(outline.mechanisms.size(), 1);
    const std::span shown = std::span{all.means}.first(
        std::min(all.means.size(), std::max(most_rows / width * width, width)));
    const std::vector<Means> rows{shown.begin(), shown.end()};
    const std::vector<Means> pooled =
        outline.topologies > 1 ? pool_topologies(rows) : std::vector<Means>{};
    const Headline headline =
        headline_of(pooled.empty() ? rows : pooled, outline, is_drawn(all.inputs.document));
    const ReportData results{&all, &rows, SettingNames{rows}, headline.best_mechanism};

    const Overview whole = overview_of(pooled.empty() ? rows : pooled, outline);
    const std::optional<Overview> shorter = at_a_glance(whole);
    ReportContents contents{origin_of(rows, outline), all.warnings, headline,
                            shorter.value_or(whole), whole};
    if (rows.size() < all.means.size())
        add_note(contents.warnings, "cut_report",
                 "The report covers only the first {} rows of means.csv.", rows.size());
    for (const Note& note : outline.notes)
        contents.table.notes.push_back(
            {note.kind, "Input: " + note.text, outline.notes.size() > notes_at_a_glance});

    Sections& sections = contents.sections;
    sections = {comparison_of(results, pooled)};
    if (all.scenario) {
        sections.insert(sections.begin(),
                        {{"The allocation", figures_of_the_answer(results)},
                         {"The gain from added capacity", figures_of_steps(results)}});
        // The step-by-step section comes first if the run is a single auction.
        sections.insert(results.last_round() == 1 ? sections.begin() : sections.end(),
                        {"Step by step", figures_of_iterations(results)});
    }
    if (shorter) sections.push_back({"The whole table", {}, whole, true});
    if (!pooled.empty()) add_each_topology(results, sections);
    if (all.scenario) add_details(results, sections);
    std::erase_if(sections, [](const ReportContents::Section& section) -> bool {
        return section.figures.empty() && !section.table;
    });
    make_names_safe(contents.sections);
    return contents;
}

} // namespace bidwidth
