#include "sim/views/terminal_table.hpp"

#include "sim/views/figure_text.hpp"
#include "sim/views/table_fitting.hpp"
#include "sim/formats/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace bidwidth {
namespace {

using OverviewColumns = std::vector<Overview::Column>;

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
        if (is_shown) text += wrapped(lead, note.text, lead.size(), terminal_width);
        hidden += is_shown ? 0 : 1;
    }
    if (hidden > 0) text += fmt::format("--verbose adds {}.\n", counted(hidden, "note"));
    return text.empty() || tables.front().columns.empty() ? text : '\n' + text;
}

/// Removes the settings that all rows share, and returns them as a line to print above the table.
std::string take_shared_settings(OverviewColumns& columns) {
    std::string line;
    std::erase_if(columns, [&](const Overview::Column& column) -> bool {
        if (column.rank != Overview::Rank::setting || column.varies()) return false;
        line += fmt::format("{}{}: {}", line.empty() ? "" : ", ", column.heading,
                            column.cells.front().text);
        return true;
    });
    return line.empty() ? "" : wrapped("", line, 2) + '\n';
}

} // namespace

std::string run_overview_text(const Overview& overview, const ServiceTable& service,
                              Verbosity verbosity) {
    OverviewColumns first = overview.columns;
    OverviewColumns rest;
    while (table_width(text_table(first)) > terminal_width) {
        // Whether a mechanism is truthful belongs beside its welfare.
        const auto rank_of = [](const Overview::Column& column) -> Overview::Rank {
            return column.rank == Overview::Rank::truthful ? Overview::Rank::bound : column.rank;
        };
        const Overview::Rank last = rank_of(std::ranges::max(first, {}, rank_of));
        if (last <= Overview::Rank::essential) break;
        const auto moved = std::ranges::stable_partition(
            first, [&](const Overview::Column& column) -> bool { return rank_of(column) != last; });
        rest.insert(rest.begin(), moved.begin(), moved.end());
        first.erase(moved.begin(), moved.end());
    }
    std::string text = table_text(text_table(first));
    if (rest.empty()) return text + service.text() + notes_text({&overview, 1}, verbosity);

    rest.insert(rest.begin(), first.front());
    const TextTable second = text_table(rest);
    TextTable both = service.columns;
    if (!both.empty() && both.front().cells == second.front().cells)
        both.insert(both.end(), second.begin() + 1, second.end());
    text += both.size() > service.columns.size() && table_width(both) <= terminal_width
                ? '\n' + table_text(both)
                : '\n' + table_text(second) + service.text();
    return text + notes_text({&overview, 1}, verbosity);
}

std::string study_overview_text(std::vector<Overview> tables, const ServiceTable& service,
                                bool has_files, Verbosity verbosity) {
    std::string text;
    std::vector<std::string> left_out;
    for (Overview& table : tables) {
        if (!text.empty()) text += '\n';
        text += take_shared_settings(table.columns);
        for (const std::string& heading : fit_to_width(table, terminal_width)) {
            if (std::ranges::count(left_out, heading) == 0) left_out.push_back(heading);
        }
        text += table_text(text_table(table.columns));
    }
    if (!left_out.empty()) {
        tables.back().notes.push_back(
            {"",
             fmt::format("{} {}.",
                         has_files ? "The report and the files also have"
                                   : "With --out DIR, the report and the files also have",
                         joined({left_out.begin(), left_out.end()})),
             true});
    }
    return text + service.text() + notes_text(tables, verbosity);
}

} // namespace bidwidth
