#include "sim/formats/tables/csv_table.hpp"

#include <map>

namespace bidwidth {
namespace {

struct Header {
    Row cells;
    std::vector<ColumnName> columns; ///< one for each cell
    std::size_t known = 0;
    CsvScanner rows_below;
    /// The positions of a date column and its time column, as in "Start Date" and "Start Time".
    std::vector<std::pair<std::size_t, std::size_t>> split_dates{};

    void name_columns(const TableColumns& wanted) {
        columns.clear();
        known = 0;
        for (const Cell& cell : cells) {
            columns.push_back(read_column_name(cell.text, wanted));
            if (!columns.back().name.empty()) ++known;
        }
        if (wanted.usual_names.empty() && wanted.by_hand.empty()) return;
        std::map<std::string, ColumnName::Basis> surest;
        for (const ColumnName& column : columns)
            surest[column.name] = std::max(surest[column.name], column.basis);
        for (ColumnName& column : columns) {
            if (!column.name.empty() && column.basis < surest[column.name]) column = {};
        }
        for (const std::string_view name : wanted.dispensable) {
            if (std::ranges::count(columns, name, &ColumnName::name) > 1 &&
                surest[std::string{name}] == ColumnName::Basis::usual_name)
                std::ranges::replace(columns, name, ColumnName{}, &ColumnName::name);
        }
    }

    void find_split_dates() {
        const auto is_part = [&](std::size_t position, std::string_view word) -> bool {
            return is_a_time_column(columns[position].name) &&
                   columns[position].basis == ColumnName::Basis::usual_name &&
                   lower_case(cells[position].text).find(word) != std::string::npos;
        };
        for (std::size_t day = 0; day < columns.size(); ++day) {
            if (!is_part(day, "date") || is_part(day, "time")) continue;
            for (std::size_t time = 0; time < columns.size(); ++time) {
                if (columns[time].name != columns[day].name || !is_part(time, "time") ||
                    is_part(time, "date"))
                    continue;
                split_dates.emplace_back(day, time);
                if (columns[day].label.empty()) columns[day].label = columns[time].label;
                columns[time] = {"", "", "", ColumnName::Basis::by_hand};
                break;
            }
        }
    }

    void join_split_dates(Row& row) const {
        for (const auto& [day, time] : split_dates) {
            if (std::max(day, time) < row.size())
                row[day].text = std::string{trimmed(row[day].text + ' ' + row[time].text)};
        }
    }
};

enum class Contents : std::uint8_t { text, numbers, lenient_numbers };

std::vector<Contents> contents_under(const Header& header, const TableColumns& columns) {
    std::vector<Contents> contents(header.columns.size(), Contents::text);
    for (std::size_t position = 0; position < contents.size(); ++position) {
        const std::string& name = header.columns[position].name;
        if (is_among(name, columns.lenient_numbers)) contents[position] = Contents::lenient_numbers;
        if (is_among(name, columns.numbers)) contents[position] = Contents::numbers;
    }
    return contents;
}

/// Tries each separator on the first rows, and returns the row with the most known columns.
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
            continue; // a real error recurs when the rows are read
        }
    }
    return best;
}

void check_named_columns(const Header& header, const Location& start, const TableColumns& columns) {
    Words headings;
    for (const Cell& cell : header.cells) headings.emplace_back(cell.text);
    for (const NamedColumn& named : columns.by_hand) {
        if (std::ranges::none_of(headings, std::bind_front(is_heading, std::cref(named))))
            named.heading.reject("unknown_column", "{} has no column {}{}", start.text(),
                                 named.heading.describe(),
                                 suggestion(named.heading.text(), headings));
    }
}

/// The columns that the header lacks. Refuses a column that it has twice.
Words missing_columns(const Header& header, const Location& start, const TableColumns& columns) {
    Words missing = columns.names();
    for (std::size_t position = 0; position < header.columns.size(); ++position) {
        const Cell& cell = header.cells[position];
        const ColumnName& column = header.columns[position];
        if (column.name.empty() || std::erase(missing, column.name) > 0) continue;
        const Location where = start.at(cell.line, cell.column);
        const auto first = std::ranges::find(header.columns, column.name, &ColumnName::name);
        const std::string& other =
            header.cells[static_cast<std::size_t>(first - header.columns.begin())].text;
        if (column.basis != ColumnName::Basis::usual_name)
            throw InputError{where, "duplicate_column", "duplicate column {}; remove one{}",
                             in_quotes(cell.text),
                             lower_case(other) == lower_case(cell.text)
                                 ? ""
                                 : fmt::format(", since it and {} both mean `{}`", in_quotes(other),
                                               column.name)};
        throw InputError{where,
                         "ambiguous_column",
                         "both {0} and {1} could be the `{2}`; choose with `columns: {{{2}: {1}}}` "
                         "beside `file`",
                         in_quotes(other),
                         in_quotes(cell.text),
                         column.name};
    }
    return missing;
}

void check_header(const Header& header, const Location& start, const TableColumns& columns,
                  Notes& notes) {
    const Words missing = missing_columns(header, start, columns);
    const Location where = start.at(header.cells.front().line, 0);
    std::string ignored;
    bool ignores_a_status = false;
    for (std::size_t position = 0; position < header.columns.size(); ++position) {
        const std::string& text = header.cells[position].text;
        if (!header.columns[position].name.empty() || text.empty() ||
            header.columns[position].basis == ColumnName::Basis::by_hand)
            continue;
        ignored += (ignored.empty() ? "" : ", ") + in_quotes(text);
        ignores_a_status = ignores_a_status || lower_case(text).ends_with("status");
        if (const std::optional<std::string_view> guess = closest(text, missing)) {
            ignored += fmt::format(" (did you mean {}?)", in_quotes(*guess));
        }
    }
    for (const std::string_view name : columns.required) {
        if (!is_among(name, missing)) continue;
        throw InputError{where,
                         "missing_column",
                         "the column {} is missing; {}{}",
                         in_quotes(name),
                         ignored.empty() ? "add it" : "unknown: " + ignored,
                         columns.advice_if_missing};
    }
    if (!ignored.empty())
        add_note(notes, where, "ignored_columns", "ignoring the columns {}{}", ignored,
                 ignores_a_status ? columns.advice_on_a_status : "");
}

void check_time_units(const Header& header, const Location& start) {
    std::string unit;
    for (std::size_t position = 0; position < header.columns.size(); ++position) {
        const Cell& cell = header.cells[position];
        const ColumnName& column = header.columns[position];
        if (!is_a_time_column(column.name) || column.label.empty()) continue;
        if (!unit.empty() && unit != lower_case(column.label)) {
            throw InputError{start.at(cell.line, cell.column), "mixed_units",
                             "times are in {} and in {}; give them all in one unit",
                             in_quotes(unit), in_quotes(column.label)};
        }
        unit = lower_case(column.label);
    }
}

void check_width(const Row& row, const Header& header, const Location& start) {
    for (std::size_t position = header.cells.size(); position < row.size(); ++position) {
        if (row[position].text.empty()) continue;
        throw InputError{start.at(row[position].line, row[position].column), "long_row",
                         "this row has more cells than the header's {}; put quotes around a cell "
                         "that holds the separator",
                         header.cells.size()};
    }
}

/// Whether a point or comma follows the leading digits, as in a number but not in an ISO date.
bool may_have_a_decimal_mark(std::string_view text) {
    std::size_t end = 0;
    while (end < text.size() &&
           (is_digit(text[end]) || text[end] == '+' || (end == 0 && text[end] == '-')))
        ++end;
    return end < text.size() && (text[end] == '.' || text[end] == ',');
}

/// The first of two passes over the rows.
DecimalMark survey_rows(const TextFile& file, const Header& header,
                        const std::vector<Contents>& contents, Notes& notes,
                        const TableHooks& hooks) {
    std::vector<CellWatcher> watchers(header.columns.size());
    for (std::size_t position = 0; hooks.survey && position < watchers.size(); ++position)
        watchers[position] = hooks.survey(header.cells[position], header.columns[position]);
    Row row;
    bool has_nameless_cells = false;
    DecimalMark decimal_mark{header.rows_below.separator()};
    for (CsvScanner rows = header.rows_below; rows.next(row);) {
        check_width(row, header, file.start);
        header.join_split_dates(row);
        for (std::size_t position = 0; position < std::min(row.size(), header.columns.size());
             ++position) {
            const Cell& cell = row[position];
            if (contents[position] != Contents::text && may_have_a_decimal_mark(cell.text))
                decimal_mark.observe(cell.text);
            if (watchers[position] && !cell.text.empty()) watchers[position](cell);
            if (has_nameless_cells || !header.cells[position].text.empty() ||
                row[position].text.empty())
                continue;
            has_nameless_cells = true;
            add_note(notes, file.start.at(cell.line, cell.column), "ignored_cells",
                     "ignoring the cells under an empty header");
        }
    }
    return decimal_mark;
}

Value as_a_map(const Row& row, const Header& header, const Location& file) {
    std::vector<Value::Entry> entries;
    entries.reserve(header.known);
    for (std::size_t position = 0; position < std::min(row.size(), header.columns.size());
         ++position) {
        const std::string& name = header.columns[position].name;
        const Cell& cell = row[position];
        if (name.empty() || cell.text.empty()) continue;
        const Location where = file.at(cell.line, cell.column);
        entries.push_back({Value::text(name, where), Value::text(cell.text, where)});
    }
    return Value::map(std::move(entries), file.at(row.front().line, 1));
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
                const std::function<void(const Value& row)>& use_row, const TableHooks& hooks) {
    const std::optional<Header> found = find_header(file, columns);
    if (!found) {
        throw InputError{file.start.at(1, 1), "no_header",
                         "no header row found; add one with column names from: " +
                             joined(columns.names())};
    }
    read_rows(file, {found->cells, found->rows_below}, columns, notes, use_row, hooks);
}

void read_rows(const TextFile& file, const TableHead& head, const TableColumns& columns,
               Notes& notes, const std::function<void(const Value& row)>& use_row,
               const TableHooks& hooks) {
    Header header{head.cells, {}, 0, head.rows_below};
    header.name_columns(columns);
    header.find_split_dates();
    check_named_columns(header, file.start, columns);
    check_header(header, file.start, columns, notes);
    if (!hooks.survey) check_time_units(header, file.start);

    const std::vector<Contents> contents = contents_under(header, columns);
    const DecimalMark decimal_mark = survey_rows(file, header, contents, notes, hooks);
    Row row;
    for (CsvScanner rows = header.rows_below; rows.next(row);) {
        header.join_split_dates(row);
        for (std::size_t position = 0; position < std::min(row.size(), header.columns.size());
             ++position) {
            const ColumnName& column = header.columns[position];
            Cell& cell = row[position];
            if (column.name.empty() || cell.text.empty()) continue;
            const bool may_have_a_mark =
                contents[position] == Contents::numbers
                    ? may_have_a_decimal_mark(cell.text)
                    : contents[position] == Contents::lenient_numbers && decimal_mark.is_known();
            if (may_have_a_mark && !decimal_mark.leaves_alone(cell.text))
                cell.text =
                    decimal_mark.normalize(cell.text, file.start.at(cell.line, cell.column));
            if (!column.unit.empty() && cell.text.back() <= '9') cell.text += ' ' + column.unit;
        }
        if (!hooks.take_cells || !hooks.take_cells(header.columns, row))
            use_row(as_a_map(row, header, file.start));
    }
}

} // namespace bidwidth
