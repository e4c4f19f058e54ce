#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

/// The words of a title that may be units: those after `in`, or alone in brackets or a cell, and
/// those like Gbps anywhere. One beside a number, as in `10 Gbps ring` or `in week 3`, is not.
std::vector<std::string> units_in_a_title(std::string_view title) {
    std::string spaced = "| ";
    for (const char letter : title) {
        const bool ends_a_phrase =
            std::string_view{",;\t\n()[]."}.find(letter) != std::string::npos;
        const bool is_a_mark = std::string_view{":=#%\""}.find(letter) != std::string::npos;
        spaced += ends_a_phrase ? " | " : std::string(1, is_a_mark ? ' ' : letter);
    }
    spaced += " |";
    Words words = split(spaced, ' ');
    std::erase(words, "");
    std::vector<std::string> units;
    for (std::size_t word = 1; word + 1 < words.size(); ++word) {
        const std::string before = lower_case(words[word - 1]);
        const bool is_marked = is_among(before, {"in", "unit", "units", "times", "zone"}) ||
                               (before == "|" && words[word + 1] == "|") ||
                               (words[word].size() > 3 && rate_unit(words[word]));
        if (is_marked && !is_digit(before.back()) && !is_digit(words[word + 1][0]) &&
            !is_among(words[word], {"US", "M", "Hour", "Day", "Week"}))
            units.emplace_back(words[word]);
    }
    return units;
}

/// Whether a zone is for this column's dates, or another unit for its bare numbers.
bool could_take(const Binding& one, const std::string& unit, const FirstRows& sample) {
    const CellKind kind = one.column->kind;
    if (!one.unit.empty() || one.units || one.zones || !is_unit_of(kind, unit) ||
        (kind == CellKind::rate && unit.size() < 3))
        return false;
    const bool is_a_zone = kind == CellKind::moment && !seconds_in(unit);
    return std::ranges::any_of(sample, [&](const TopRow& row) -> bool {
        return !is_blank_cell(row[one.position]) && is_number_cell(row[one.position]) != is_a_zone;
    });
}

} // namespace

void TableReader::take_the_titles_units(const TextFile& file) {
    std::size_t end = 0;
    for (std::size_t line = 1; line < head_.cells[0].line; ++line)
        end = file.text.find('\n', end) + 1;
    const std::string title = file.text.substr(0, end);
    const bool is_of_all_times = lower_case(title).find("times") != std::string::npos;
    const std::vector<Binding> untitled = bindings;
    const FirstRows sample = first_rows(head_.rows);
    for (const std::string& unit : units_in_a_title(title)) {
        bool is_taken = false;
        for (std::size_t slot = 0; slot < bindings.size(); ++slot) {
            Binding& one = bindings[slot];
            if (!could_take(untitled[slot], unit, sample)) continue;
            const bool is_for_several =
                is_a_time(one.column->kind) && (is_of_all_times || !seconds_in(unit));
            if ((std::exchange(is_taken, true) && !is_for_several) ||
                (!one.unit.empty() && one.unit != unit))
                one.heading.reject("unit_in_title",
                                   "the title's {0} may or may not be this column's unit; give "
                                   "each column its own, as in `columns: {{{1}: {2} ({3})}}`",
                                   in_quotes(unit), one.column->key, one.heading.text(), unit);
            one.unit = unit;
        }
    }
}

} // namespace bidwidth
