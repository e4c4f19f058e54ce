#include "sim/report/result_rows.hpp"

#include "sim/output/folder/own_files.hpp"
#include "sim/text/csv_syntax.hpp"
#include "sim/text/scalars.hpp"

#include <algorithm>

namespace bidwidth {

ResultRows::ResultRows(std::filesystem::path file)
    : file_{std::move(file)}, stream_{file_, std::ios::binary} {
    if (!is_own_file(file_)) stream_.close();
    if (read_record()) header_.assign(cells_.begin(), cells_.end());
    const Words first_own_columns{"round", "link"};
    after_the_label_ = static_cast<std::size_t>(
        std::ranges::find_first_of(header_, first_own_columns) - header_.begin());
}

RoundNumber last_round_in(const std::filesystem::path& folder) {
    RoundNumber last = 1;
    for (ResultRows rows{folder / "rounds.csv"}; rows.next();) last = std::max(last, rows.round());
    return last;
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

std::optional<double> ResultRows::number(std::size_t column) const {
    return parse_number(cells_[column]);
}

std::string ResultRows::text(std::size_t column) const {
    return std::string{without_formula_guard(cells_[column])};
}

RoundNumber ResultRows::round() const {
    return static_cast<RoundNumber>(std::clamp(number(after_the_label_).value_or(1), 1.0, 1e15));
}

RunLabel ResultRows::label() const {
    RunLabel label{text(0), text(1)};
    for (std::size_t varied = 3; varied < after_the_label_; ++varied)
        label.varied.emplace_back(header_[varied], text(varied));
    return label;
}

std::string ResultRows::setting_key() const {
    std::string key{cells_.at(1)};
    for (std::size_t varied = 3; varied < after_the_label_; ++varied)
        key.append("\n").append(cells_[varied]);
    return key;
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
