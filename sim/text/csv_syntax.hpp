#pragma once

#include "sim/text/text_file.hpp"

#include <array>

namespace bidwidth {

struct Cell {
    std::string text; ///< without its quotes, or the blanks around it
    std::size_t line = 0;
    std::size_t column = 0;
};

using Row = std::vector<Cell>;

/// The space stands for any run of spaces and tabs.
inline constexpr std::array table_separators{',', ';', '\t', '|', ' '};

/// Whether lines that start with # or % are comments. Where cells are not separated by blanks, a
/// line such as `#1,#2` is a row all the same.
enum class Comments : std::uint8_t { none, skipped };

/// Splits RFC 4180 text into rows, and knows where each cell stood. The file must outlive it.
class CsvScanner {
public:
    /// With a space as the separator, a unit stays in one cell with the word before it, and so does
    /// what stands in round brackets or braces.
    CsvScanner(const TextFile& file, char separator, Comments comments = Comments::none);

    /// The next row that has any text in it. False at the end of the file.
    bool next(Row& row);

    char separator() const { return separator_; }

private:
    bool skip_comment();
    void read_cells(Row& row);
    void read_words(Row& row);
    Cell word();
    void add(Row& row, Cell&& cell) const;
    Cell cell();
    void read_cell(Cell& cell);
    std::string quoted_text(const Cell& cell);
    std::string_view take_the_rest_of_the_cell();
    bool ends_a_cell(char letter) const;
    bool at_end_of_cell() const;
    char take();

    Location start_;
    std::string_view rest_;
    char separator_;
    Comments comments_;
    std::size_t line_ = 1;
    std::size_t column_ = 1;
};

/// Without the apostrophe that keeps a spreadsheet from running a cell of our results.
std::string_view without_formula_guard(std::string_view cell);

} // namespace bidwidth
