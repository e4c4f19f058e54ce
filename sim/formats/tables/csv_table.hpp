#pragma once

#include "sim/formats/tables/column_names.hpp"
#include "sim/formats/text/csv_syntax.hpp"
#include "sim/formats/text/input_error.hpp"

#include <functional>

namespace bidwidth {

/// Infers a file's decimal mark from its numbers.
class DecimalMark {
public:
    explicit DecimalMark(char separator) : separator_{separator} {}

    void observe(std::string_view number);
    bool is_known() const { return commas_ != points_; }
    /// A fast path: if true, `normalize` would return the number unchanged.
    bool leaves_alone(std::string_view number) const;
    /// Rewrites the number with a decimal point and no thousands separators. Refuses it if
    /// ambiguous.
    std::string normalize(std::string number, const Location& where) const;

private:
    char separator_;
    bool commas_ = false;
    bool points_ = false;
};

/// Whether the cell is a number, with a decimal point or a decimal comma.
bool is_number_cell(std::string text);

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

// The table in which a result folder holds bidders and matrices, and which is read with no guess.
// Its first line is `# bidwidth` and a YAML map of what was inferred from the original. Then comes
// CSV with our own keys as headings, in which a cell that starts with [, { or " is YAML.

class OwnTableWriter {
public:
    /// A map from keys to values.
    void add(const Value& row);
    void add(std::span<const ColumnName> columns, const Row& row);
    std::string text(const Value& inferred) const;

private:
    void set(const std::string& key, const Value& value);
    void end_the_row();

    std::vector<std::string> keys_;
    std::vector<std::string> cells_;
    std::string rows_;
};

/// The map in its first line. It is nothing for any other file.
Value inferred_in(const TextFile& file);

/// Like read_table.
void read_own_table(const TextFile& file, const std::function<void(const Value& row)>& use_row,
                    const TableHooks& hooks = {});

} // namespace bidwidth
