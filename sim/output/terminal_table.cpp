#include "sim/output/terminal_table.hpp"

#include "sim/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace bidwidth {
namespace {

using OverviewColumns = std::vector<Overview::Column>;

TextColumn text_column(const Overview::Column& column) {
    // Marks stand in a margin of their own, so that the digits stay in line.
    std::size_t margin = 0;
    for (const Overview::Cell& cell : column.cells) margin = std::max(margin, cell.marks.size());
    std::vector<std::string> cells{column.heading +
                                   std::string(column.align == Align::right ? margin : 0, ' ')};
    for (const Overview::Cell& cell : column.cells)
        cells.push_back(fmt::format("{}{:{}}", cell.text, cell.marks, margin));
    return {column.align, std::move(cells)};
}

TextTable text_table(const OverviewColumns& columns) {
    TextTable table;
    table.reserve(columns.size());
    for (const Overview::Column& column : columns) table.push_back(text_column(column));
    return table;
}

std::string notes_text(const Overview& overview) {
    std::string text;
    for (const Overview::Note& note : notes_with_meanings(overview)) {
        const std::string lead = note.mark.empty() ? "- " : note.mark + ' ';
        text += wrapped(lead, note.text, lead.size());
    }
    return text.empty() || overview.columns.empty() ? text : '\n' + text;
}

/// Takes out the settings that all rows share, as a line to stand above them.
std::string take_shared_settings(OverviewColumns& columns) {
    std::string line;
    std::erase_if(columns, [&](const Overview::Column& column) -> bool {
        const auto differs = [&](const Overview::Cell& cell) -> bool {
            return cell.text != column.cells.front().text;
        };
        if (column.rank != Overview::Rank::setting || std::ranges::any_of(column.cells, differs))
            return false;
        line += fmt::format("{}{}: {}", line.empty() ? "" : ", ", column.heading,
                            column.cells.front().text);
        return true;
    });
    return line.empty() ? "" : wrapped("", line, 2) + '\n';
}

/// The `truthful` column as a note, so that dropping it loses no claim or condition.
Overview::Note as_a_note(const Overview::Column& truthful, const OverviewColumns& columns) {
    const Overview::Column& mechanisms =
        *std::ranges::find(columns, "mechanism", &Overview::Column::heading);
    std::vector<std::pair<std::string_view, std::vector<std::string>>> claims;
    for (std::size_t row = 0; row < truthful.cells.size(); ++row) {
        const std::string_view mechanism = mechanisms.cells[row].text;
        const std::string claim = truthful.cells[row].text + truthful.cells[row].marks;
        auto own = std::ranges::find(claims, mechanism, &decltype(claims)::value_type::first);
        if (own == claims.end()) own = claims.insert(own, {mechanism, {}});
        // A claim with a condition stands for the same claim without it.
        const std::string& plain = truthful.cells[row].text;
        const auto covers = [&](const std::string& other) -> bool {
            return other == claim || other.starts_with(claim + '[');
        };
        if (claim == "-" || std::ranges::any_of(own->second, covers)) continue;
        std::erase(own->second, plain);
        own->second.push_back(claim);
    }
    std::string text = "Truthful?";
    for (const auto& [mechanism, own] : claims) {
        if (!own.empty())
            text += fmt::format(" {}: {}.", mechanism,
                                joined({own.begin(), own.end()}, "; or in some settings, "));
    }
    return {"", text};
}

std::string shortened(const std::string& text, std::size_t most) {
    return text_width(text) > most ? "…" + std::string{last_characters(text, most - 1)} : text;
}

/// Values that would then look alike get numbers instead, which the notes explain.
void shorten_setting(Overview::Column& column, std::size_t most,
                     std::vector<Overview::Note>& notes) {
    std::set<std::string> whole;
    std::set<std::string> ends;
    for (const Overview::Cell& cell : column.cells) {
        whole.insert(cell.text);
        ends.insert(shortened(cell.text, most));
    }
    std::map<std::string, std::string> numbers;
    for (Overview::Cell& cell : column.cells) {
        if (ends.size() == whole.size()) {
            cell.text = shortened(cell.text, most);
            continue;
        }
        const auto [number, is_new] =
            numbers.try_emplace(cell.text, fmt::format("#{}", numbers.size() + 1));
        if (is_new)
            notes.push_back(
                {"", fmt::format("{} {} is {}", column.heading, number->second, cell.text)});
        cell.text = number->second;
    }
    column.heading = shortened(column.heading, most);
}

/// Shortens the names and values of settings, if dropping columns was not enough.
void shorten_settings(Overview& overview, std::size_t width) {
    constexpr std::size_t narrowest = 8;
    const Overview whole = overview;
    for (std::size_t most = 40;
         most >= narrowest && table_width(text_table(overview.columns)) > width; most -= 4) {
        overview = whole;
        for (Overview::Column& column : overview.columns) {
            if (column.rank == Overview::Rank::setting)
                shorten_setting(column, most, overview.notes);
        }
    }
}

} // namespace

std::string run_overview_text(const Overview& overview, const std::string& below) {
    constexpr std::size_t width = 120;
    OverviewColumns first = overview.columns;
    OverviewColumns second;
    while (first.size() > 2 && table_width(text_table(first)) > width) {
        second.insert(second.begin(), std::move(first.back()));
        first.pop_back();
    }
    if (!second.empty()) second.insert(second.begin(), first.front());
    return table_text(text_table(first)) +
           (second.empty() ? "" : '\n' + table_text(text_table(second))) + below +
           notes_text(overview);
}

std::string study_overview_text(Overview overview, const std::string& below, bool has_files) {
    constexpr std::size_t width = 100;
    OverviewColumns& columns = overview.columns;
    const std::string shared = take_shared_settings(columns);
    std::vector<std::string> left_out;
    while (table_width(text_table(columns)) > width) {
        const Overview::Rank last = std::ranges::max(columns, {}, &Overview::Column::rank).rank;
        if (last <= Overview::Rank::essential) break;
        for (const Overview::Column& column : columns) {
            if (column.rank == last && last == Overview::Rank::truthful) {
                overview.notes.push_back(as_a_note(column, columns));
            } else if (column.rank == last) {
                left_out.insert(left_out.begin(), '`' + column.heading + '`');
            }
        }
        std::erase_if(columns,
                      [&](const Overview::Column& column) -> bool { return column.rank == last; });
    }
    shorten_settings(overview, width);
    if (!left_out.empty()) {
        overview.notes.push_back(
            {"", fmt::format("{} {}.",
                             has_files ? "The report and the files also have"
                                       : "With --out DIR, the report and the files also have",
                             joined({left_out.begin(), left_out.end()}))});
    }
    return shared + table_text(text_table(columns)) + below + notes_text(overview);
}

} // namespace bidwidth
