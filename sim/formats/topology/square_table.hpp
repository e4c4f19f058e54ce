#pragma once

#include "sim/formats/text/csv_syntax.hpp"

#include <optional>

namespace bidwidth {

/// A table with a row and a column for each node.
struct SquareTable {
    char separator = ',';
    Row names;             ///< empty if neither its rows nor its columns are named
    std::vector<Row> rows; ///< in the order of the columns, and without their names
    std::string title{};   ///< the lines above it
    std::string corner{};
    bool could_be_links = false; ///< It has no names, and its first two columns could be ends.
};

/// Empty if the file is something else. Refuses a table that has the same names on its rows and
/// columns but is not square.
std::optional<SquareTable> find_square_table(const TextFile& file);
/// Whether its first row names nodes, and so is not the header of a list of links.
bool opens_like_a_named_square(const TextFile& file);

} // namespace bidwidth
