#pragma once

#include "sim/text/csv_syntax.hpp"

#include <optional>

namespace bidwidth {

/// A table with a row and a column for each node.
struct SquareTable {
    char separator = ',';
    Row names;             ///< empty if neither its rows nor its columns are named
    std::vector<Row> rows; ///< in the order of the columns, and without their names
};

/// Empty if the file is something else. A table that is plainly meant as one, by the same names
/// above and beside it, is refused if it is not square.
std::optional<SquareTable> find_square_table(const TextFile& file);

} // namespace bidwidth
