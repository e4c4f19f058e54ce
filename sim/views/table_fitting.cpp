#include "sim/formats/text/words.hpp"
#include "sim/views/overview.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace bidwidth {
namespace {

TextColumn text_column(const Overview::Column& column) {
    // Note marks get their own margin, so that the digits stay aligned.
    std::size_t margin = 0;
    for (const Overview::Cell& cell : column.cells) margin = std::max(margin, cell.marks.size());
    std::vector<std::string> cells{column.heading +
                                   std::string(column.align == Align::right ? margin : 0, ' ')};
    for (const Overview::Cell& cell : column.cells)
        cells.push_back(fmt::format("{}{:{}}", cell.text, cell.marks, margin));
    return {column.align, std::move(cells)};
}

std::string shortened(const std::string& text, std::size_t most) {
    return text_width(text) > most ? "…" + std::string{last_characters(text, most - 1)} : text;
}

/// If shortening makes values look alike, they become #1, #2 and so on, explained in the notes.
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
            notes.push_back({"long_setting", fmt::format("{} {} is {}", column.heading,
                                                         number->second, cell.text)});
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

TextTable text_table(const std::vector<Overview::Column>& columns) {
    TextTable table;
    table.reserve(columns.size());
    for (const Overview::Column& column : columns) table.push_back(text_column(column));
    return table;
}

Overview::Note truthful_note(const Overview::Column& truthful,
                             const std::vector<Overview::Column>& columns) {
    const Overview::Column& mechanisms =
        *std::ranges::find(columns, "mechanism", &Overview::Column::heading);
    // Each mechanism's claims, each with the conditions that it has in any row.
    std::vector<std::pair<std::string_view, std::map<std::string, std::set<std::string>>>> claims;
    for (std::size_t row = 0; row < truthful.cells.size(); ++row) {
        const std::string_view mechanism = mechanisms.cells[row].text;
        auto own = std::ranges::find(claims, mechanism, &decltype(claims)::value_type::first);
        if (own == claims.end()) own = claims.insert(own, {mechanism, {}});
        if (truthful.cells[row].text != "-")
            add_numbers_in(truthful.cells[row].marks, own->second[truthful.cells[row].text]);
    }
    std::vector<std::pair<std::string, Words>> by_claim;
    std::string marks;
    for (const auto& [mechanism, own] : claims) {
        std::vector<std::string> parts;
        for (const auto& [claim, conditions] : own)
            parts.push_back(claim + joined({conditions.begin(), conditions.end()}, ""));
        if (parts.empty()) continue;
        const std::string said = joined({parts.begin(), parts.end()}, "; or in some settings, ");
        auto alike = std::ranges::find(by_claim, said, &decltype(by_claim)::value_type::first);
        if (alike == by_claim.end()) alike = by_claim.insert(alike, {said, {}});
        alike->second.push_back(mechanism);
        marks += said;
    }
    std::string text = "Truthful?";
    for (const auto& [said, alike] : by_claim) text += fmt::format(" {}: {}.", joined(alike), said);
    return {"truthful", text, false, "", marks};
}

std::vector<Overview::Column> fit_to_width(Overview& overview, std::size_t width) {
    std::vector<Overview::Column>& columns = overview.columns;
    std::vector<Overview::Column> left_out;
    while (table_width(text_table(columns)) > width) {
        const auto last =
            std::ranges::max_element(columns.rbegin(), columns.rend(), {}, &Overview::Column::rank);
        if (last->rank <= Overview::Rank::essential) break;
        if (last->heading == "truthful") {
            overview.notes.push_back(truthful_note(*last, columns));
        } else {
            left_out.insert(left_out.begin(), *last);
        }
        columns.erase(std::prev(last.base()));
    }
    shorten_settings(overview, width);
    return left_out;
}

} // namespace bidwidth
