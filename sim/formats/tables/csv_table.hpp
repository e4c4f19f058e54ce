#pragma once

#include "sim/formats/tables/column_names.hpp"
#include "sim/formats/text/csv_syntax.hpp"

#include <functional>

namespace bidwidth {

using CellWatcher = std::function<void(const Cell& cell)>;

/// Optional callbacks, for a reader that needs the raw cells.
struct TableHooks {
    /// Returns the callback that sees a column's raw cells in the first pass. If `survey` is set,
    /// the caller must check the time units in the headings.
    std::function<CellWatcher(const Cell& heading, const ColumnName& column)> survey{};
    /// Called first for each row. If it returns true, the row is not passed to `use_row`.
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

/// Reads a CSV table, and passes each row to `use_row` as a map from the known columns to their
/// non-empty cells. docs/formats.md gives the rules.
void read_table(const TextFile& file, const TableColumns& columns, Notes& notes,
                const std::function<void(const Value& row)>& use_row, const TableHooks& hooks = {});
/// Like read_table, below a header that the caller has found.
void read_rows(const TextFile& file, const TableHead& head, const TableColumns& columns,
               Notes& notes, const std::function<void(const Value& row)>& use_row,
               const TableHooks& hooks = {});

} // namespace bidwidth
