#pragma once

#include "sim/input/column_names.hpp"
#include "sim/text/csv_syntax.hpp"

#include <functional>

namespace bidwidth {

using CellWatcher = std::function<void(const Cell& cell)>;

/// For a reader that needs more than maps of rows.
struct TableHooks {
    /// Says who sees a column's cells as they stand, before any row is handed over. With it, the
    /// units of times are left to the caller.
    std::function<CellWatcher(const Cell& heading, const ColumnName& column)> survey{};
    /// Is offered each row's cells first. No map is made of a row that it takes.
    std::function<bool(std::span<const ColumnName> columns, const Row& row)> take_cells{};
};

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
/// known columns to its cells that are not empty. docs/formats.md gives the rules.
void read_table(const TextFile& file, const TableColumns& columns, Notes& notes,
                const std::function<void(const Value& row)>& use_row, const TableHooks& hooks = {});
/// Like read_table, below a header that the caller has found.
void read_rows(const TextFile& file, const TableHead& head, const TableColumns& columns,
               Notes& notes, const std::function<void(const Value& row)>& use_row,
               const TableHooks& hooks = {});

} // namespace bidwidth
