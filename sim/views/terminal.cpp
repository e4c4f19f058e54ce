#include "sim/views/terminal.hpp"

#include "sim/views/figure_text.hpp"

namespace bidwidth {
namespace {

/// Notes that several tables share are said once.
std::string notes_text(std::span<const Overview> tables, Verbosity verbosity) {
    std::vector<Overview::Note> notes;
    for (const Overview& table : tables) {
        for (const Overview::Note& note : notes_with_meanings(table)) {
            const auto known = std::ranges::find(notes, note.text, &Overview::Note::text);
            if (known == notes.end()) {
                notes.push_back(note);
            } else {
                known->is_background = known->is_background && note.is_background;
            }
        }
    }
    std::string text;
    Count hidden = 0;
    for (const Overview::Note& note : notes) {
        const std::string lead = note.mark.empty() ? "- " : note.mark + ' ';
        const bool is_shown = !note.is_background || verbosity == Verbosity::all_notes;
        if (is_shown)
            text += wrapped(lead, tag_of(note.kind) + note.text, lead.size(), terminal_width);
        hidden += is_shown ? 0 : 1;
    }
    if (hidden > 0) text += fmt::format("--verbose adds {}.\n", counted(hidden, "note"));
    return text.empty() || tables.front().columns.empty() ? text : '\n' + text;
}

/// Removes the settings that all rows share, and returns them as a line to print above the table.
std::string take_shared_settings(Overview& table) {
    std::string line;
    std::erase_if(table.columns, [&](const Overview::Column& column) -> bool {
        if (column.rank != Overview::Rank::setting || column.varies()) return false;
        line += fmt::format("{}{}: {}", line.empty() ? "" : ", ", column.heading,
                            column.cells.front().text);
        return true;
    });
    return line.empty() ? "" : wrapped("", line, 2) + '\n';
}

std::string service_text(Overview service) {
    if (service.columns.empty()) return "";
    take_shared_settings(service);
    fit_to_width(service, terminal_width);
    return '\n' + table_text(text_table(service.columns)) + service.caption;
}

std::string links_text(const Network& network) {
    if (network.is_duplex()) return counted(network.links().size() / 2, "duplex link");
    return counted(network.links().size(), network.directed() ? "directed link" : "link");
}

std::string setting_of_a_run(const Results& results) {
    const auto count_in = [](const Means& row, Metric metric) -> Count {
        return static_cast<Count>(row[metric].mean().value_or(0));
    };
    const Means& first = results.means.front();
    const std::string bidders = counted(count_in(first, "bidders"), "bidder");
    if (!results.scenario || results.scenario->network() == nullptr)
        return fmt::format("{}: {}\n\n", printable(first.label.topology), bidders);
    const NetworkMarket& market = *results.scenario->network();
    const Network& network = market.topology.network;
    const Bandwidth smallest = std::ranges::min(network.capacities());
    Count rounds = 0;
    for (const Means& row : results.means)
        rounds = std::max(rounds, count_in(row, "rounds_counted"));
    return fmt::format(
        "{}: {}, {}, B = {}{} at max_demand {} Mb/s\n{} in {}, seed {}\n\n",
        printable(market.topology.name), counted(network.node_count(), "node"), links_text(network),
        setting_value_text(fmt::format("{:.10g}", smallest / market.max_demand)),
        market.topology.background.empty() ? "" : " after background",
        to_decimal(market.max_demand), bidders, counted(rounds, "round"), first.label.seed);
}

std::string run_text(const Results& results, Verbosity verbosity) {
    Overview first = overview_of(results.means, results.outline);
    for (const auto& [kind, text] : results.warnings) first.notes.push_back({kind, text});
    Overview rest{fit_to_width(first, terminal_width), first.notes};
    Overview service = service_table_of(results.means);
    take_shared_settings(service);
    if (!rest.columns.empty()) {
        // Without classes, who is served has the same rows.
        const bool joins = !service.columns.empty() && results.means.front().classes.empty() &&
                           service.columns.front().cells.size() == results.means.size();
        const Overview lead =
            joins ? std::exchange(service, {}) : Overview{{first.columns.front()}, {}};
        rest.columns.insert(rest.columns.begin(), lead.columns.begin(), lead.columns.end());
    }
    return setting_of_a_run(results) + table_text(text_table(first.columns)) + tables_text(rest) +
           service_text(service) + notes_text(std::array{first, rest}, verbosity) +
           winners_text(results);
}

/// Means pooled over topologies come first.
std::string study_text(const Results& results, Verbosity verbosity) {
    constexpr std::size_t most_rows_after_the_pool = 24;
    const std::vector<Means>& rows = results.means;
    const std::vector<Means> pooled = results.pooled();
    const bool shows_each_row = pooled.empty() || rows.size() <= most_rows_after_the_pool ||
                                verbosity == Verbosity::all_notes;
    std::vector<Means> shown = pooled;
    if (shows_each_row) shown.insert(shown.end(), rows.begin(), rows.end());
    const RemarkList remarks{shown, true};
    std::vector<Overview> tables;
    if (!pooled.empty()) tables.push_back(overview_of(pooled, results.outline, &remarks));
    if (shows_each_row) tables.push_back(overview_of(rows, results.outline, &remarks));

    std::string text;
    for (Overview& table : tables) {
        text += (text.empty() ? "" : "\n") + take_shared_settings(table);
        fit_to_width(table, terminal_width);
        text += table_text(text_table(table.columns));
    }
    std::vector<Overview::Note>& notes = tables.back().notes;
    if (!shows_each_row)
        notes.push_back({"pooled_only", "--verbose and means.csv have the rows of each topology."});
    for (const auto& [kind, warning] : results.warnings) notes.push_back({kind, warning});
    return (pooled.empty() ? "" : "All topologies together\n\n") + text +
           (shows_each_row ? service_text(service_table_of(rows)) : "") +
           notes_text(tables, verbosity);
}

} // namespace

std::string terminal_text(const Results& results, Verbosity verbosity) {
    return results.outline.is_a_study() || results.means.empty() ? study_text(results, verbosity)
                                                                 : run_text(results, verbosity);
}

std::string tables_text(Overview table) {
    std::string text;
    while (table.columns.size() > 1) {
        std::vector<Overview::Column> rest = fit_to_width(table, terminal_width);
        text += '\n' + table_text(text_table(table.columns));
        rest.insert(rest.begin(), table.columns.front());
        if (rest.size() > 1) rest[1].rank = Overview::Rank::essential;
        table.columns = std::move(rest);
    }
    return text;
}

} // namespace bidwidth
