#include "sim/report/result_rows.hpp"

#include "sim/output/folder/own_files.hpp"
#include "sim/text/csv_syntax.hpp"

#include <algorithm>

namespace bidwidth {

ResultRows::ResultRows(std::filesystem::path file)
    : file_{std::move(file)}, stream_{file_, std::ios::binary} {
    if (!is_own_file(file_)) stream_.close();
    if (read_record()) header_.assign(cells_.begin(), cells_.end());
}

bool ResultRows::next() {
    if (!read_record()) return false;
    if (cells_.size() == header_.size()) return true;
    throw InputError{Location::of_file(file_).at(line_number_, 0),
                     "this row does not match the header; was the file edited?"};
}

std::size_t ResultRows::column(std::string_view name) const {
    const auto found = std::ranges::find(header_, name);
    if (found == header_.end() && !header_.empty()) {
        throw InputError{Location::of_file(file_).at(1, 0),
                         "the column " + in_quotes(name) + " is missing; was the file edited?"};
    }
    return static_cast<std::size_t>(found - header_.begin());
}

std::string ResultRows::setting() const {
    std::string text{cells_.at(1)};
    for (std::size_t varied = 3; varied < header_.size() && header_[varied] != "round"; ++varied) {
        text.append(", ").append(header_[varied]).append(" = ").append(cells_[varied]);
    }
    return text;
}

bool ResultRows::read_record() {
    if (!std::getline(stream_, line_)) return false;
    ++line_number_;
    if (line_.find('"') == std::string::npos) {
        cells_ = split(line_, ',');
        return true;
    }
    const auto has_odd_quotes = [](const std::string& text) -> bool {
        return std::ranges::count(text, '"') % 2 == 1;
    };
    std::string more;
    for (bool open = has_odd_quotes(line_); open && std::getline(stream_, more); ++line_number_) {
        line_ += '\n' + more;
        open = !has_odd_quotes(more);
    }
    const TextFile record{Location::of_file(file_), line_};
    Row row;
    CsvScanner{record, ','}.next(row);
    unquoted_.clear();
    for (Cell& cell : row) unquoted_.push_back(std::move(cell.text));
    cells_.assign(unquoted_.begin(), unquoted_.end());
    return true;
}

} // namespace bidwidth
