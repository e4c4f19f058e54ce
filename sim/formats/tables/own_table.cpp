#include "sim/formats/tables/csv_table.hpp"
#include "sim/formats/text/documents.hpp"

#include <fmt/ranges.h>

namespace bidwidth {
namespace {

constexpr std::string_view own_table_mark = "# bidwidth {";

bool is_yaml(std::string_view cell) {
    return cell.find_first_of("[{\"") == 0;
}

Value value_of(const Row& row, const Row& header, const TextFile& file) {
    std::vector<Value::Entry> entries;
    for (std::size_t place = 0; place < row.size(); ++place) {
        const auto& [text, line, column] = row[place];
        const Location where = file.start.at(line, column);
        if (!text.empty())
            entries.push_back(entry(header[place].text, is_yaml(text)
                                                            ? parse_yaml_option(text, where)
                                                            : Value::text(text, where)));
    }
    return Value::map(std::move(entries), file.start.at(row[0].line, 1));
}

} // namespace

void OwnTableWriter::add(const Value& row) {
    for (const auto& [key, value] : row.entries()) set(key.text(), value);
    end_the_row();
}

void OwnTableWriter::add(std::span<const ColumnName> columns, const Row& row) {
    for (std::size_t place = 0; place < std::min(columns.size(), row.size()); ++place) {
        if (!columns[place].name.empty() && !row[place].text.empty())
            set(columns[place].name, Value::text(row[place].text));
    }
    end_the_row();
}

std::string OwnTableWriter::text(const Value& inferred) const {
    return fmt::format("# bidwidth {}\n{}\n", yaml_line(inferred), fmt::join(keys_, ",")) + rows_;
}

void OwnTableWriter::set(const std::string& key, const Value& value) {
    if (value.is_nothing()) return;
    const auto place = static_cast<std::size_t>(std::ranges::find(keys_, key) - keys_.begin());
    if (place == keys_.size()) keys_.push_back(key);
    cells_.resize(keys_.size());
    const std::string& text = value.text();
    // Quotes also keep blanks, and keep a spreadsheet from running the text.
    const bool is_plain =
        !text.empty() && text.find_first_of("[{\"=+-@'#% \t\r\n") != 0 && text.back() > ' ';
    cells_[place] = csv_cell(is_plain ? text : yaml_line(value, Quotes::always));
}

void OwnTableWriter::end_the_row() {
    for (std::string& cell : cells_) (rows_ += std::exchange(cell, {})) += ',';
    if (!cells_.empty()) rows_.back() = '\n';
}

Value inferred_in(const TextFile& file) {
    if (!file.text.starts_with(own_table_mark)) return {};
    const std::size_t start = own_table_mark.size() - 1;
    return parse_yaml_option(file.text.substr(start, file.text.find('\n') - start),
                             file.start.at(1, 1));
}

void read_own_table(const TextFile& file, const std::function<void(const Value& row)>& use_row,
                    const TableHooks& hooks) {
    CsvScanner rows{file, ',', Comments::skipped};
    Row header;
    rows.next(header);
    std::vector<ColumnName> columns;
    for (const Cell& heading : header) columns.push_back({heading.text, ""});
    std::vector<CellWatcher> watchers;
    for (std::size_t place = 0; hooks.survey && place < header.size(); ++place)
        watchers.push_back(hooks.survey(header[place], columns[place]));
    Row row;
    for (CsvScanner first_pass = rows; hooks.survey && first_pass.next(row);) {
        for (std::size_t place = 0; place < std::min(row.size(), watchers.size()); ++place) {
            if (watchers[place] && !row[place].text.empty()) watchers[place](row[place]);
        }
    }
    while (rows.next(row)) {
        if (row.size() > header.size())
            throw InputError{file.start.at(row[0].line, 1), "edited",
                             "this row does not match the header; was the file edited?"};
        if (hooks.take_cells && std::ranges::none_of(row, is_yaml, &Cell::text) &&
            hooks.take_cells(columns, row))
            continue;
        use_row(value_of(row, header, file));
    }
}

} // namespace bidwidth
