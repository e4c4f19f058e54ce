#include "sim/results/table.hpp"

#include "sim/formats/text/csv_syntax.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/text/text_file.hpp"
#include "sim/model/overloaded.hpp"

#include <charconv>
#include <fstream>
#include <sstream>

namespace bidwidth {
namespace {

void append_text(std::string& line, std::string_view text) {
    const auto is_harmless = [](char letter) -> bool {
        return letter >= 'A' || (letter >= '.' && letter <= ':');
    };
    bool is_plain = text.empty() || is_harmless(text.front());
    for (const char letter : text)
        is_plain &= is_harmless(letter) || letter == ' ' || letter == '-';
    line += is_plain ? text : csv_cell(with_formula_guard(text));
}

/// Reads one record, which goes on over further lines while a quote is open.
bool read_record(std::istream& stream, std::string& record) {
    if (!std::getline(stream, record)) return false;
    bool is_open =
        record.find('"') != std::string::npos && std::ranges::count(record, '"') % 2 == 1;
    for (std::string more; is_open && std::getline(stream, more);) {
        record += '\n' + more;
        is_open = std::ranges::count(more, '"') % 2 == 0;
    }
    if (record.ends_with('\r')) record.pop_back();
    return true;
}

/// Only a file in UTF-16, or with bare carriage returns for line ends, is read whole.
std::unique_ptr<std::istream> open_table(const std::filesystem::path& file) {
    std::string head(4096, '\0');
    head.resize(static_cast<std::size_t>(
        std::ifstream{file, std::ios::binary}.read(head.data(), std::ssize(head)).gcount()));
    if (head.find('\0') == std::string::npos &&
        (head.find('\n') != std::string::npos || head.find('\r') == std::string::npos))
        return std::make_unique<std::ifstream>(file, std::ios::binary);
    return std::make_unique<std::istringstream>(read_text_file(file, {}).text);
}

Figure figure_in(std::span<char> cell, const Column& column, char separator) {
    const std::string_view text{cell.begin(), cell.end()};
    if (text.empty()) return {};
    const std::size_t comma = separator == ',' ? std::string_view::npos : text.find(',');
    if (comma != std::string_view::npos && column.holds_numbers()) {
        cell[comma] = '.';
        if (!parse_number(text)) cell[comma] = ',';
    }
    return text.front() == '\'' ? without_formula_guard(text) : text;
}

/// `where` is that of the line before the first row. Without a file, rows may be short.
void read_rows(std::istream& stream, const Columns& columns, char separator, Location where,
               const RowVisitor& visit) {
    std::vector<std::span<char>> cells;
    std::vector<Figure> row(columns.size());
    const std::string blanks{separator, ' '};
    for (std::string record; read_record(stream, record);) {
        ++where.line;
        if (record.find_first_not_of(blanks) == std::string::npos) continue;
        split_record(record, separator, cells);
        if (!where.source) cells.resize(columns.size());
        if (cells.size() != columns.size())
            throw InputError{where, "edited",
                             "this row does not match the header; was the file edited?"};
        for (std::size_t place = 0; place < cells.size(); ++place)
            row[place] = figure_in(cells[place], columns[place], separator);
        if (!visit(row)) return;
    }
}

} // namespace

std::optional<double> number_in(const Figure& figure) {
    using Number = std::optional<double>;
    return std::visit(
        Overloaded{[](std::monostate) -> Number { return std::nullopt; },
                   [](std::string_view digits) -> Number {
                       // Flags and rounds are most of what a report reads.
                       if (Count whole = 0;
                           digits.size() - 1 < 15 &&
                           std::from_chars(&digits.front(), &digits.back() + 1, whole).ptr >
                               &digits.back())
                           return static_cast<double>(whole);
                       return digits == "inf" ? HUGE_VAL : parse_number(digits);
                   },
                   [](auto number) -> Number { return static_cast<double>(number); }},
        figure);
}

std::string text_in(const Figure& figure) {
    return std::visit(
        Overloaded{[](std::monostate) -> std::string { return ""; },
                   [](Count count) -> std::string { return std::to_string(count); },
                   [](double number) -> std::string { return to_decimal(number); },
                   [](std::string_view text) -> std::string { return std::string{text}; }},
        figure);
}

std::size_t Table::column(std::string_view name) const {
    for (std::size_t place = columns.size(); place-- > 0;) {
        if (columns[place].name == name) return place;
    }
    if (columns.empty()) return 0;
    throw InputError{where, "missing_column", "the column {} is missing; was the file edited?",
                     in_quotes(name)};
}

void append_csv(std::string& text, ResultRow row) {
    std::array<char, longest_decimal> digits{};
    for (const Figure& figure : row) {
        std::visit(Overloaded{[](std::monostate) -> void {},
                              [&](std::string_view cell) -> void { append_text(text, cell); },
                              [&](auto number) -> void {
                                  const char* const end = write_decimal(digits.data(), number);
                                  text += std::string_view{digits.data(), end};
                              }},
                   figure);
        text += ',';
    }
    text.back() = '\n';
}

std::string csv_header(const Columns& columns) {
    std::vector<Figure> names;
    names.reserve(columns.size());
    for (const Column& column : columns) names.emplace_back(std::string_view{column.name});
    std::string line;
    append_csv(line, names);
    return line;
}

Table csv_lines(std::string text, const Columns& columns) {
    return {columns, [text = std::move(text), columns = columns](const RowVisitor& visit) -> void {
                std::istringstream stream{text};
                read_rows(stream, columns, ',', {}, visit);
            }};
}

Table csv_table(const std::filesystem::path& file, const Columns& known) {
    std::string header;
    read_record(*open_table(file), header);
    header = std::string{without_byte_order_mark(header)};
    const char separator =
        std::ranges::max(std::array{',', ';', '\t'}, {}, [&](char mark) -> std::ptrdiff_t {
            return std::ranges::count(header, mark);
        });
    std::vector<std::span<char>> names;
    split_record(header, separator, names);
    Columns columns;
    for (const std::span<char> cell : names) {
        const std::string name{without_formula_guard({cell.begin(), cell.end()})};
        const auto ours = std::ranges::find(known, name, &Column::name);
        columns.push_back({name, ours != known.end() ? ours->type : ColumnType::count});
    }
    for (const std::string_view name : {"mechanism", "topology"}) {
        if (std::ranges::count(columns, name, &Column::name) == 0) return {};
    }
    const Location where = Location::of_file(file).at(1, 0);
    return {columns,
            [=, file = file, where = where](const RowVisitor& visit) -> void {
                const std::unique_ptr<std::istream> stream = open_table(file);
                std::string skipped;
                read_record(*stream, skipped);
                read_rows(*stream, columns, separator, where, visit);
            },
            where};
}

} // namespace bidwidth
