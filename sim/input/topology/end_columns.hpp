#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

// Which columns of a table are the ends of its links, where no heading says so. All refuse a table
// that has two readings.

/// The two among these columns that are alike, or failing that, that have some names in common.
std::array<std::size_t, 2> ends_among(const std::vector<std::size_t>& columns,
                                      const TableHead& head, const Location& file);

/// For rows below a heading whose names we do not know.
void refuse_a_possible_id_column(const CsvScanner& rows, const Row& heading, const Location& file);

/// For rows without a header, which are at least two cells wide.
void check_that_the_first_columns_are_ends(const CsvScanner& rows, const Location& file);

} // namespace bidwidth
