#include "sim/formats/text/csv_syntax.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/formats/text/words.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// As in `10 Gbps` and `length (km)`.
bool belongs_to_word_before(std::string_view word) {
    std::string unit = lower_case(word);
    if (unit.size() > 2 && (unit.front() == '(' || unit.front() == '['))
        return unit.find_first_not_of("abcdefghijklmnopqrstuvwxyz/", 1) == unit.size() - 1;
    if (unit.find_first_of("kmgt") == 0) unit.erase(0, 1);
    return is_among(unit, {"bps", "b/s", "bit/s"});
}

/// Text that looks guarded gets a guard too, so that removing one always restores the text.
bool needs_a_guard(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    const std::size_t first = text.find_first_not_of(" \n");
    return first != std::string_view::npos &&
           std::string_view{"=+-@\t\r"}.find(text[first]) != std::string_view::npos &&
           !parse_number(text);
}

Cell& add_a_cell(Row& row, const Location& where) {
    if (row.size() == limits::values)
        where.reject("limit", "more than the limit of {} cells in a row", limits::values);
    return row.emplace_back();
}

} // namespace

bool CsvScanner::next(Row& row) {
    while (!rest_.empty()) {
        if (skip_comment()) continue;
        if (separator_ == ' ') {
            row.clear();
            read_words(row);
        } else {
            read_cells(row);
        }
        if (std::ranges::any_of(row, [](const Cell& cell) -> bool { return !cell.text.empty(); })) {
            return true;
        }
    }
    return false;
}

bool CsvScanner::skip_comment() {
    if (rest_.front() > '%' && rest_.front() != '`') return false;
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    const std::string_view text = line.substr(std::min(line.find_first_not_of(' '), line.size()));
    if (text.find_first_of("#%") != 0 && !text.starts_with("```")) return false;
    const bool has_cells = separator_ != ' ' && text.find(separator_) != std::string_view::npos;
    if (has_cells && text[1] != ' ' && text[1] != text[0]) return false;
    rest_.remove_prefix(line.size());
    if (!rest_.empty()) take();
    return true;
}

/// Reuses the previous row's cells, which is much faster than allocating new ones.
Cell& CsvScanner::cell_at(Row& row, std::size_t position) const {
    return position < row.size() ? row[position] : add_a_cell(row, start_.at(line_, column_));
}

void CsvScanner::read_cells(Row& row) {
    std::size_t count = 0;
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    if (line.find('"') == std::string_view::npos) { // so memchr can find the cells
        for (std::size_t start = 0, end = 0; start <= line.size(); start = end + 1) {
            end = std::min(line.find(separator_, start), line.size());
            const std::string_view text = trimmed({line.data() + start, end - start});
            Cell& cell = cell_at(row, count++);
            cell.text.resize(text.size());
            std::ranges::copy(text, cell.text.begin());
            cell.line = line_;
            cell.is_quoted = false;
            cell.column =
                1 + (text.empty() ? start : static_cast<std::size_t>(text.data() - line.data()));
        }
        rest_.remove_prefix(line.size());
        if (!rest_.empty()) take();
    }
    for (bool has_more = count == 0; has_more; has_more = !rest_.empty() && take() == separator_)
        read_cell(cell_at(row, count++));
    row.resize(count);
}

void CsvScanner::read_words(Row& row) {
    while (!rest_.empty()) {
        if (at_a_blank()) {
            if (take() == '\n') return;
        } else if (rest_.starts_with('#')) {
            rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        } else {
            read_word(cell_at(row, row.size()));
            const bool joins = row.size() > 1 && belongs_to_word_before(row.back().text);
            if (joins) row[row.size() - 2].text += ' ' + row.back().text;
            if (joins || row.back().text == ";") row.pop_back();
        }
    }
}

void CsvScanner::read_word(Cell& cell) {
    if (!rest_.starts_with('(') && !rest_.starts_with('{')) return read_cell(cell);
    cell = {{}, line_, column_};
    std::ptrdiff_t depth = 0;
    while (!rest_.empty() && rest_.front() != '\n' && (depth > 0 || !at_a_blank())) {
        cell.text += take();
        if (cell.text.back() == '(' || cell.text.back() == '{') ++depth;
        if (cell.text.back() == ')' || cell.text.back() == '}') --depth;
    }
}

void CsvScanner::read_cell(Cell& cell) {
    while (!rest_.empty() && rest_.front() == ' ') take();
    cell.line = line_;
    cell.column = column_;
    const bool is_quoted = rest_.starts_with('"');
    cell.text = is_quoted ? quoted_text(cell) : "";
    const std::string_view after{
        rest_.begin(), std::ranges::find_if(rest_, [this](char letter) -> bool {
            return letter == separator_ || letter == '\n' || (separator_ == ' ' && letter == '\t');
        })};
    rest_.remove_prefix(after.size());
    column_ += after.size();
    cell.is_quoted = is_quoted;
    // If text follows the closing quote, the quotes belong to the cell: "New York" Chicago
    if (is_quoted && !trimmed(after).empty()) cell.text = '"' + cell.text + '"';
    cell.text = trimmed(cell.text + std::string{after});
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
    start_.at(cell.line, cell.column)
        .reject("open_quote", "this quote is never closed; inside a cell, write a quote as \"\"");
}

bool CsvScanner::at_a_blank() const {
    return rest_.front() == ' ' || rest_.front() == '\t' || rest_.front() == '\n';
}

char CsvScanner::take() {
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    line_ += letter == '\n' ? 1 : 0;
    column_ = letter == '\n' ? 1 : column_ + 1;
    return letter;
}

std::string csv_cell(std::string_view text) {
    if (text.find_first_of(",;\t\"\r\n") == std::string_view::npos) return std::string{text};
    std::string cell = "\"";
    for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
    return cell + '"';
}

void split_record(std::string& record, char separator, std::vector<std::span<char>>& cells) {
    cells.clear();
    char* const last = record.data() + record.size(); // it holds a NUL
    for (char* next = record.data(); next <= last; ++next) {
        char* const start = next;
        char* end = next;
        if (*next == '"') {
            for (++next; next < last && (*next != '"' || next[1] == '"'); ++next) {
                next += *next == '"' ? 1 : 0;
                *end++ = *next;
            }
            next = std::min(next + 1, last);
        }
        while (next < last && *next != separator) *end++ = *next++;
        cells.emplace_back(start, end);
    }
}

std::string with_formula_guard(std::string_view text) {
    return (needs_a_guard(text) ? "'" : "") + std::string{text};
}

std::string_view without_formula_guard(std::string_view cell) {
    return cell.substr(cell.starts_with('\'') && needs_a_guard(cell.substr(1)) ? 1 : 0);
}

} // namespace bidwidth
