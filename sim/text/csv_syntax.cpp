#include "sim/text/csv_syntax.hpp"

#include "sim/model/limits.hpp"
#include "sim/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bidwidth {

CsvScanner::CsvScanner(const TextFile& file, char separator)
    : start_{file.start}, rest_{file.text}, separator_{separator} {}

bool CsvScanner::next(Row& row) {
    while (!rest_.empty()) {
        row.assign(1, cell());
        while (!rest_.empty() && take() == separator_) {
            if (row.size() == limits::columns) {
                throw InputError{start_.at(line_, column_),
                                 fmt::format("more than the limit of {} columns", limits::columns)};
            }
            row.push_back(cell());
        }
        if (std::ranges::any_of(row, [](const Cell& cell) -> bool { return !cell.text.empty(); })) {
            return true;
        }
    }
    return false;
}

Cell CsvScanner::cell() {
    while (rest_.starts_with(' ')) take();
    Cell cell{{}, line_, column_};
    const bool is_quoted = rest_.starts_with('"');
    if (is_quoted) cell.text = quoted_text(cell);
    std::string after;
    while (!at_end_of_cell()) after += take();
    // Text after the closing quote means that the quotes were part of it, as in: "New York" Chicago
    if (is_quoted && !trimmed(after).empty()) cell.text = '"' + cell.text + '"';
    cell.text = trimmed(cell.text + after);
    return cell;
}

std::string CsvScanner::quoted_text(const Cell& cell) {
    std::string text;
    take();
    while (!rest_.empty()) {
        const char letter = take();
        if (letter == '"') {
            if (!rest_.starts_with('"')) return text;
            take();
        }
        text += letter;
    }
    throw InputError{start_.at(cell.line, cell.column),
                     "this quote is never closed; inside a cell, write a quote as \"\""};
}

bool CsvScanner::at_end_of_cell() const {
    return rest_.empty() || rest_.front() == separator_ || rest_.front() == '\n';
}

char CsvScanner::take() {
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    line_ += letter == '\n' ? 1 : 0;
    column_ = letter == '\n' ? 1 : column_ + 1;
    return letter;
}

} // namespace bidwidth
