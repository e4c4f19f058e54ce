#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

// Where a table begins and ends. Both refuse a file that holds a second one.

/// Notes the lines above the header, which have to be a title, and to count any links rightly.
void check_the_lines_above(const TextFile& file, const TableHead& head, Notes& notes);
void refuse_a_second_table_in(const Location& file, CsvScanner rows);

} // namespace bidwidth
