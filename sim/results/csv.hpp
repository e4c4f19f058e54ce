#pragma once

#include "sim/results/table.hpp"

namespace bidwidth {

/// Appends a line. Text is quoted, and guarded against spreadsheets, where it has to be.
void append_csv(std::string& text, ResultRow row);
inline void append_csv(std::string& text, std::initializer_list<Figure> row) {
    append_csv(text, ResultRow{row});
}
std::string csv_header(const Columns& columns);

/// The inverse of append_csv, for lines without a header.
Table csv_lines(std::string text, Columns columns);

/// One of our files, with the types of the `known` columns. A spreadsheet may have saved it, with
/// another encoding, separator or decimal mark, and with other columns among ours. It has no
/// columns if the file is missing, or is a user's file of that name.
Table csv_table(const std::filesystem::path& file, const Columns& known);

} // namespace bidwidth
