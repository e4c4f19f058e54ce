#include "sim/input/csv_table.hpp"

#include "sim/input/decimal_mark.hpp"
#include "sim/text/scalars.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

struct ColumnName {
    std::string name;    ///< empty for a column that is not read
    std::string unit;    ///< as in "Demand (Gb/s)" or "demand_gbps"
    std::string label{}; ///< a unit that is not converted, as in "Value (USD)"
};

const Words money_columns{"value", "cost"};
const Words time_columns{"arrival", "duration", "time", "deadline"};

ColumnName read_column_name(std::string_view text, const TableColumns& columns) {
    ColumnName column{lower_case(text), ""};
    const std::size_t cut = text.find_last_of("([_ ");
    const std::string_view last =
        cut == std::string_view::npos
            ? ""
            : text.substr(cut + 1, text.find_first_of(")]", cut) - cut - 1);
    const bool is_a_delay = delay_unit(last) && (column.name.find("delay") != std::string::npos ||
                                                 column.name.find("latency") != std::string::npos);
    if (const std::string unit = lower_case(last);
        unit.ends_with("bps") || unit.ends_with("/s") || is_a_delay) {
        // In a header in capitals, the B says nothing about bytes.
        column = {lower_case(trimmed(text.substr(0, cut))),
                  text.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos
                      ? unit
                      : std::string{last}};
        if (column.name.ends_with(" in")) column.name.resize(column.name.size() - 3);
    } else if (const std::size_t bracket = text.find_first_of("([");
               bracket != std::string_view::npos) {
        column.name = lower_case(trimmed(text.substr(0, bracket)));
        const bool is_label = is_among(column.name, money_columns) ||
                              is_among(column.name, time_columns) || column.name == "patience" ||
                              column.name == "length" || column.name == "protected";
        // Any other unit goes to the cells, whose reader knows it or says so.
        (is_label ? column.label : column.unit) =
            text.substr(bracket + 1, text.find_first_of(")]", bracket) - bracket - 1);
        if (!is_among(column.name, columns.numbers) && column.name != "protected") return {};
    }
    for (const auto& [other, ours] : columns.synonyms) {
        if (column.name == other) column.name = ours;
    }
    return is_among(column.name, columns.text) || is_among(column.name, columns.numbers)
               ? column
               : ColumnName{};
}

Words names_of(const TableColumns& columns) {
    Words names = columns.text;
    names.insert(names.end(), columns.numbers.begin(), columns.numbers.end());
    return names;
}

struct Header {
    Row cells;
    std::vector<ColumnName> columns; ///< one for each cell
    std::size_t known = 0;
    CsvScanner rows_below;

    void name_columns(const TableColumns& wanted) {
        columns.clear();
        known = 0;
        for (const Cell& cell : cells) {
            columns.push_back(read_column_name(cell.text, wanted));
            if (!columns.back().name.empty()) ++known;
        }
    }
};

/// The row near the top, and the separator, that show the most known columns.
std::optional<Header> find_header(const TextFile& file, const TableColumns& columns) {
    constexpr int rows_to_try = 30;
    std::optional<Header> best;
    for (const char separator : {',', ';', '\t', '|'}) {
        Header header{{}, {}, 0, {file, separator}};
        try {
            for (int row = 0; row < rows_to_try && header.rows_below.next(header.cells); ++row) {
                header.name_columns(columns);
                if (header.known > (best ? best->known : 0)) best = header;
            }
        } catch (const InputError&) {
            continue; // the right separator will meet the same error
        }
    }
    return best;
}

void check_header(const Header& header, const Location& start, const Words& known,
                  const Words& required, Notes& notes) {
    Words missing = known;
    for (std::size_t position = 0; position < header.columns.size(); ++position) {
        const Cell& cell = header.cells[position];
        if (!header.columns[position].name.empty() &&
            std::erase(missing, header.columns[position].name) == 0) {
            throw InputError{start.at(cell.line, cell.column), "duplicate column {}; remove one",
                             in_quotes(cell.text)};
        }
    }
    const Location where = start.at(header.cells.front().line, 0);
    std::string ignored;
    for (std::size_t position = 0; position < header.columns.size(); ++position) {
        const std::string& text = header.cells[position].text;
        if (!header.columns[position].name.empty() || text.empty()) continue;
        ignored += (ignored.empty() ? "" : ", ") + in_quotes(text);
        if (const std::optional<std::string_view> guess = closest(text, missing)) {
            ignored += fmt::format(" (did you mean {}?)", in_quotes(*guess));
        }
    }
    for (const std::string_view name : required) {
        if (!is_among(name, missing)) continue;
        throw InputError{where, "the column {} is missing; {}", in_quotes(name),
                         ignored.empty() ? "add it" : "unknown: " + ignored};
    }
    if (!ignored.empty()) notes.push_back(where.text() + ": ignoring the columns " + ignored);
}

void check_time_units(const Header& header, const Location& start) {
    std::string unit;
    for (std::size_t position = 0; position < header.columns.size(); ++position) {
        const Cell& cell = header.cells[position];
        const ColumnName& column = header.columns[position];
        if (!is_among(column.name, time_columns) || column.label.empty()) continue;
        if (!unit.empty() && unit != lower_case(column.label)) {
            throw InputError{start.at(cell.line, cell.column),
                             "times are in {} and in {}; give them all in one unit",
                             in_quotes(unit), in_quotes(column.label)};
        }
        unit = lower_case(column.label);
    }
}

void check_width(const Row& row, const Header& header, const Location& start) {
    for (std::size_t position = header.cells.size(); position < row.size(); ++position) {
        if (row[position].text.empty()) continue;
        throw InputError{start.at(row[position].line, row[position].column),
                         "this row has more cells than the header's {}; put quotes around a cell "
                         "that holds the separator",
                         header.cells.size()};
    }
}

/// The first of two passes over the rows.
DecimalMark survey_rows(const TextFile& file, const Header& header, const TableColumns& columns,
                        Notes& notes) {
    Row row;
    bool has_nameless_cells = false;
    DecimalMark decimal_mark{header.rows_below.separator()};
    for (CsvScanner rows = header.rows_below; rows.next(row);) {
        check_width(row, header, file.start);
        for (std::size_t position = 0; position < std::min(row.size(), header.columns.size());
             ++position) {
            if (is_among(header.columns[position].name, columns.numbers))
                decimal_mark.observe(row[position].text);
            if (has_nameless_cells || !header.cells[position].text.empty() ||
                row[position].text.empty())
                continue;
            has_nameless_cells = true;
            notes.push_back(file.start.at(row[position].line, row[position].column).text() +
                            ": ignoring the cells under an empty header");
        }
    }
    return decimal_mark;
}

} // namespace

std::size_t count_known_columns(const TextFile& file, const TableColumns& columns) {
    const std::optional<Header> header = find_header(file, columns);
    return header ? header->known : 0;
}

std::string column_of(std::string_view heading, const TableColumns& columns) {
    return read_column_name(heading, columns).name;
}

void read_table(const TextFile& file, const TableColumns& columns, Notes& notes,
                const std::function<void(const Value& row)>& use_row) {
    const std::optional<Header> found = find_header(file, columns);
    if (!found) {
        throw InputError{file.start.at(1, 1), "no header row found; it names the columns, from " +
                                                  joined(names_of(columns))};
    }
    read_rows(file, {found->cells, found->rows_below}, columns, notes, use_row);
}

void read_rows(const TextFile& file, const TableHead& head, const TableColumns& columns,
               Notes& notes, const std::function<void(const Value& row)>& use_row) {
    Header header{head.cells, {}, 0, head.rows_below};
    header.name_columns(columns);
    check_header(header, file.start, names_of(columns), columns.required, notes);
    check_time_units(header, file.start);

    const DecimalMark decimal_mark = survey_rows(file, header, columns, notes);
    Row row;
    for (CsvScanner rows = header.rows_below; rows.next(row);) {
        std::vector<Value::Entry> entries;
        for (std::size_t position = 0; position < std::min(row.size(), header.columns.size());
             ++position) {
            const std::string& name = header.columns[position].name;
            Cell& cell = row[position];
            if (name.empty() || cell.text.empty()) continue;
            const Location where = file.start.at(cell.line, cell.column);
            if (is_among(name, columns.numbers))
                cell.text = decimal_mark.normalize(cell.text, where);
            if (!header.columns[position].unit.empty() && cell.text.back() <= '9')
                cell.text += ' ' + header.columns[position].unit;
            entries.push_back({Value::text(name, where), Value::text(std::move(cell.text), where)});
        }
        use_row(Value::map(std::move(entries), file.start.at(row.front().line, 1)));
    }
}

} // namespace bidwidth
