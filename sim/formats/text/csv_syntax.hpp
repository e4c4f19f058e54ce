#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

#include <array>
#include <span>

namespace bidwidth {

struct Cell {
    std::string text; ///< without its quotes, or the blanks around it
    std::size_t line = 0;
    std::size_t column = 0;
    bool is_quoted = false;
};

using Row = std::vector<Cell>;

/// Empty beyond the row's end.
inline const std::string& text_at(const Row& row, std::size_t position) {
    static const std::string empty;
    return position < row.size() ? row[position].text : empty;
}

/// The space stands for any run of spaces and tabs.
inline constexpr std::array table_separators{',', ';', '\t', '|', ' '};

/// Splits RFC 4180 text into rows, with the position of each cell. It skips lines that start with #
/// or %, but for one such as `#1,#2`. The file must outlive it.
class CsvScanner {
public:
    /// With a space as the separator, a unit joins the cell before it, and text in parentheses or
    /// braces stays one cell.
    CsvScanner(const TextFile& file, char separator)
        : start_{file.start}, rest_{file.text}, separator_{separator} {}

    /// The next row that has any text in it. False at the end of the file.
    bool next(Row& row);

    char separator() const { return separator_; }
    Location where(const Cell& cell) const { return start_.at(cell.line, cell.column); }
    Value value_of(const Cell& cell) const { return Value::text(cell.text, where(cell)); }

private:
    bool skip_comment();
    void read_cells(Row& row);
    void read_words(Row& row);
    void read_word(Cell& cell);
    Cell& cell_at(Row& row, std::size_t position) const;
    void read_cell(Cell& cell);
    std::string quoted_text(const Cell& cell);
    bool at_a_blank() const;
    char take();

    Location start_;
    std::string_view rest_;
    char separator_;
    std::size_t line_ = 1;
    std::size_t column_ = 1;
};

/// The text in quotes, if it needs them.
std::string csv_cell(std::string_view text);
/// The inverse of csv_cell for each cell of one record, whose quotes it removes in place. Unlike a
/// CsvScanner it trims and copies nothing.
void split_record(std::string& record, char separator, std::vector<std::span<char>>& cells);

/// Puts an apostrophe before text that a spreadsheet would run as a formula, quotes or not.
std::string with_formula_guard(std::string_view text);
std::string_view without_formula_guard(std::string_view cell);

} // namespace bidwidth
