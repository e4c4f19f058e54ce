#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

// Checks on where a table begins and ends. Both refuse a file that holds a second table.

/// The lines above the header must be a title, and any link count in them must be right. Adds a
/// note that they are not read.
void check_the_lines_above(const TextFile& file, const TableHead& head, Notes& notes);
void refuse_a_second_table_in(const Location& file, CsvScanner rows);

} // namespace bidwidth
