#include "sim/results/csv.hpp"

#include "sim/model/decimal.hpp"
#include "sim/model/overloaded.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

/// A spreadsheet runs such text as a formula, quotes or not. A leading apostrophe prevents it.
bool could_be_a_formula(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \n");
    return first != std::string_view::npos &&
           std::string_view{"=+-@\t\r"}.find(text[first]) != std::string_view::npos &&
           !parse_number(text);
}

std::string cell(const Figure& figure) {
    return std::visit(
        Overloaded{[](std::monostate) -> std::string { return ""; },
                   [](Count count) -> std::string { return std::to_string(count); },
                   [](double number) -> std::string { return to_decimal(number); },
                   [](const Decimal& number) -> std::string { return number.text; },
                   [](const std::string& text) -> std::string { return csv_text(text); }},
        figure);
}

} // namespace

std::string csv_text(std::string_view text) {
    std::string guarded = (could_be_a_formula(text) ? "'" : "") + std::string{text};
    if (text.find_first_of(",;\t\"\r\n") == std::string::npos) return guarded;
    std::string cell = "\"";
    for (const char letter : guarded) cell.append(letter == '"' ? 2 : 1, letter);
    return cell + '"';
}

std::string csv_names(const Columns& columns) {
    std::string line;
    for (const Column& column : columns)
        line += csv_text(std::string{column.name}.append(column.name_suffix)) + ',';
    line.pop_back();
    return line;
}

std::string csv_figures(const Columns& columns) {
    std::string line;
    for (const Column& column : columns) line += cell(column.figure) + ',';
    line.pop_back();
    return line;
}

} // namespace bidwidth
