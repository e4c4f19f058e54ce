#include "sim/formats/names.hpp"
#include "sim/formats/tables/csv_table.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/model/limits.hpp"

#include <set>

namespace bidwidth {
namespace {

bool is_matrix_entry(const Cell& cell) {
    return is_blank_cell(cell.text) || is_number_cell(cell.text) || lower_case(cell.text) == "inf";
}

/// The rows, without title lines and empty columns at the sides. Stops early once there are too
/// many rows for a square.
std::vector<Row> rows_of_square(const TextFile& file, char separator, std::string& title) try {
    constexpr std::size_t most_titles = 30;
    const auto is_filled = [](const Cell& cell) -> bool { return !cell.text.empty(); };
    std::vector<Row> rows;
    std::size_t cells = 0;
    std::size_t titles = 0;
    CsvScanner scanner{file, separator, Comments::skipped};
    for (Row row; scanner.next(row);) {
        if (rows.empty() && std::ranges::count_if(row, is_filled) < 2) {
            if (++titles > most_titles) break;
            title += std::ranges::find_if(row, is_filled)->text + ' ';
            continue;
        }
        cells += row.size();
        if (cells > limits::values) throw std::length_error{"cells"};
        rows.push_back(row);
        if (rows.size() > rows.front().size() + 2) break;
    }
    const auto starts_empty = [&](const Row& row) -> bool { return !is_filled(row.front()); };
    for (std::size_t margin = 0; margin < most_titles && std::ranges::all_of(rows, starts_empty);
         ++margin) {
        for (Row& row : rows) row.erase(row.begin());
    }
    while (!rows.empty() && !is_filled(rows.front().back())) rows.front().pop_back();
    for (Row& row : rows) {
        while (row.size() > rows.front().size() && !is_filled(row.back())) row.pop_back();
    }
    return rows;
} catch (const InputError&) {
    return {};
} catch (const std::length_error&) {
    throw InputError{file.start, "limit",
                     "this matrix has more than the limit of {} cells; list its entries "
                     "in rows of from, to and capacity",
                     limits::values};
}

/// Whether most headings also name a row, in any order. If so, the file is a matrix, and a bad
/// entry, a misspelt name or a row of totals is reported as an error in it.
bool has_rows_for_its_headings(const std::vector<Row>& rows) {
    if (rows.size() < 3 || is_number_cell(rows[0][0].text)) return false;
    std::set<std::string> names;
    for (const Row& row : std::span{rows}.subspan(1)) names.insert(lower_case(row[0].text));
    const std::span<const Cell> headings = std::span{rows[0]}.subspan(1);
    // If the first row is a link, its numbers may match node names by chance.
    const bool is_square = rows.size() > 3 && rows.size() == rows[0].size();
    const auto shared =
        static_cast<std::size_t>(std::ranges::count_if(headings, [&](const Cell& heading) -> bool {
            return (is_square || !is_matrix_entry(heading)) &&
                   names.erase(lower_case(heading.text));
        }));
    const bool has_numbers = std::ranges::any_of(headings, is_matrix_entry);
    return shared >= 2 && (has_numbers ? shared == headings.size() : 2 * shared > headings.size());
}

/// Whether the first row names the columns, and the others start with their names.
bool has_names_on_both_sides(const std::vector<Row>& rows) {
    const Row& top = rows[0];
    if (rows[1][0].text.empty()) return false;
    const bool is_named_above = std::ranges::count(top, rows[1][0].text, &Cell::text) > 0;
    if (top[0].text.empty() && is_named_above) return true;
    if (has_rows_for_its_headings(rows)) return true;
    if (!std::ranges::all_of(std::span{rows[1]}.subspan(1), is_matrix_entry)) return false;
    if (top[0].text.empty()) return rows.size() == top.size() && !is_number_cell(rows[1][0].text);
    // The corner is missing, or holds a title.
    const std::size_t corner = rows[1].size() == top.size() + 1 ? 0 : 1;
    if (corner == 1 && (top.size() < 3 || is_number_cell(top[0].text))) return false;
    return rows.size() + corner == top.size() + 1 && rows[1][0].text == top[corner].text &&
           rows.back()[0].text == top.back().text;
}

SquareTable named_square(std::vector<Row> rows, char separator, const Location& file) {
    const auto value_of = [&](const Cell& cell) -> Value {
        return Value::text(cell.text, file.at(cell.line, cell.column));
    };
    SquareTable table{separator, rows[0], {}};
    const auto rules_out_a_corner = [&](const Row& row) -> bool {
        return row[0].text == table.names[0].text || row.size() > table.names.size();
    };
    if (table.names[0].text.empty() || rows.size() == table.names.size() ||
        std::ranges::none_of(std::span{rows}.subspan(1), rules_out_a_corner)) {
        table.corner = table.names[0].text;
        table.names.erase(table.names.begin());
    }
    Names columns{"node"};
    for (const Cell& name : table.names) {
        if (name.text.empty())
            value_of(name).reject("unnamed_column", "this column has no name; add one");
        columns.add(name.text, value_of(name).where());
    }
    table.rows.resize(table.names.size());
    Names seen{"row"};
    for (Row& row : std::span{rows}.subspan(1)) {
        const Value name = value_of(row[0]);
        const std::size_t position = columns.look_up(name, "this row");
        seen.add(name.text(), name.where());
        if (row.size() > table.names.size() + 1 ||
            (separator == ' ' && row.size() <= table.names.size())) {
            name.reject("uneven_rows", "this row has {} entries, but there are {} columns",
                        row.size() - 1, table.names.size());
        }
        row.erase(row.begin());
        table.rows[position] = std::move(row);
    }
    for (const Cell& name : table.names) {
        if (!seen.find(name.text))
            value_of(name).reject("cut_short", "{} has no row; is the file cut short?",
                                  in_quotes(name.text));
    }
    return table;
}

/// A square with names only on its columns, only on its rows, or on neither.
std::optional<SquareTable> plain_square(std::vector<Row> rows, char separator) {
    SquareTable table{separator, {}, {}};
    if (rows.size() == rows[0].size() + 1) {
        table.names = rows[0];
        rows.erase(rows.begin());
    } else if (rows.size() + 1 == rows[0].size()) {
        for (Row& row : rows) {
            table.names.push_back(row[0]);
            row.erase(row.begin());
        }
    }
    // pandas numbers the columns. Any other numbers there are data, and the table is not square.
    for (std::size_t position = 0; position < table.names.size(); ++position) {
        const Cell& name = table.names[position];
        if (is_matrix_entry(name) && (rows.size() < 3 || name.text != std::to_string(position)))
            return std::nullopt;
    }
    bool has_empty_diagonal = true;
    for (std::size_t position = 0; position < rows.size(); ++position) {
        const Row& row = rows[position];
        if (row.size() != rows.size() || !std::ranges::all_of(row, is_matrix_entry))
            return std::nullopt;
        has_empty_diagonal &= is_blank_cell(row[position].text) || is_zero_rate(row[position].text);
    }
    // A short edge list can be square by chance.
    constexpr std::size_t widest_edge_list = 4;
    if (!has_empty_diagonal && rows.size() <= widest_edge_list) return std::nullopt;
    const auto has_ends_from = [&](std::size_t column) -> bool {
        return std::ranges::all_of(rows, [&](const Row& row) -> bool {
            const std::string& from = row[column].text;
            const std::string& to = row[column + 1].text;
            return from != to && (from + to).find_first_not_of("0123456789") == std::string::npos;
        });
    };
    table.could_be_links =
        table.names.empty() && !has_empty_diagonal && (has_ends_from(0) || has_ends_from(1));
    table.rows = std::move(rows);
    return table;
}

} // namespace

bool opens_like_a_named_square(const TextFile& file) {
    return std::ranges::any_of(table_separators, [&](char separator) -> bool {
        std::string title;
        const std::vector<Row> rows = rows_of_square(file, separator, title);
        // Nodes A and B above their columns are not the two ends of a link.
        return has_rows_for_its_headings(rows) ||
               (rows.size() > 2 && rows.size() == rows[0].size() + 1 &&
                rows[0][0].text.size() == 1 && plain_square(rows, separator));
    });
}

std::optional<SquareTable> find_square_table(const TextFile& file) {
    for (const char separator : table_separators) {
        std::string title;
        std::vector<Row> rows = rows_of_square(file, separator, title);
        if (rows.size() < 2) continue;
        std::optional<SquareTable> table =
            has_names_on_both_sides(rows) ? named_square(std::move(rows), separator, file.start)
                                          : plain_square(std::move(rows), separator);
        if (!table) continue;
        table->title = trimmed(title);
        return table;
    }
    return std::nullopt;
}

} // namespace bidwidth
