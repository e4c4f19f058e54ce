#pragma once

#include "sim/text/text_file.hpp"

namespace bidwidth {

struct Cell {
    std::string text; ///< without its quotes, or the blanks around it
    std::size_t line = 0;
    std::size_t column = 0;
};

using Row = std::vector<Cell>;

/// Splits RFC 4180 text into rows, and knows where each cell stood. The file must outlive it.
class CsvScanner {
public:
    CsvScanner(const TextFile& file, char separator);

    /// The next row that has any text in it. False at the end of the file.
    bool next(Row& row);

private:
    Cell cell();
    std::string quoted_text(const Cell& cell);
    bool at_end_of_cell() const;
    char take();

    Location start_;
    std::string_view rest_;
    char separator_;
    std::size_t line_ = 1;
    std::size_t column_ = 1;
};

} // namespace bidwidth
