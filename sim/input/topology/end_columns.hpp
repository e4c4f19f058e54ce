#pragma once

#include "sim/input/csv_table.hpp"

namespace bidwidth {

// These decide which columns are the links' ends if no heading says so. All refuse an ambiguous
// table.

/// The only pair among `columns` that are both numeric or both text. Among several such pairs, it
/// prefers text columns that share a name.
std::array<std::size_t, 2> ends_among(const std::vector<std::size_t>& columns,
                                      const TableHead& head, const Location& file);

/// For rows below an unrecognized header. Refuses a first column that could hold the links' ids.
void refuse_a_possible_id_column(const CsvScanner& rows, const Row& heading, const Location& file);

/// For rows without a header, which are at least two cells wide.
void check_that_the_first_columns_are_ends(const CsvScanner& rows, const Location& file);

} // namespace bidwidth
