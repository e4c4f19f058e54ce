#pragma once

#include "sim/input/column_names.hpp"
#include "sim/text/csv_syntax.hpp"

#include <functional>

namespace bidwidth {

/// Sees a table's cells as they stand, before any row is handed over.
using TableSurvey =
    std::function<void(const Cell& heading, const ColumnName& column, const Cell& cell)>;

/// A header, and the rows that follow it.
struct TableHead {
    Row cells;
    CsvScanner rows_below;
};

/// Our name for the column with this heading. Empty if it is not read.
std::string column_of(std::string_view heading, const TableColumns& columns);

/// Counts the known headings in the row that is most like a header.
std::size_t count_known_columns(const TextFile& file, const TableColumns& columns);

/// Reads a table as people and spreadsheets save it, and hands over each row as a map from the
/// known columns to its cells that are not empty. docs/formats.md gives the rules. With a `survey`,
/// the units of times are left to the caller.
void read_table(const TextFile& file, const TableColumns& columns, Notes& notes,
                const std::function<void(const Value& row)>& use_row,
                const TableSurvey& survey = {});
/// Like read_table, below a header that the caller has found.
void read_rows(const TextFile& file, const TableHead& head, const TableColumns& columns,
               Notes& notes, const std::function<void(const Value& row)>& use_row,
               const TableSurvey& survey = {});

} // namespace bidwidth
