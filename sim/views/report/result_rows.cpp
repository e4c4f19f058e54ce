#include "sim/views/report/result_rows.hpp"

#include "sim/formats/text/csv_syntax.hpp"
#include "sim/formats/text/scalars.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

namespace bidwidth {

ResultRows::ResultRows(std::filesystem::path file, RunLabel example)
    : file_{std::move(file)}, example_{std::move(example)} {
    open();
    if (!read_line()) return;
    line_ = std::string{without_byte_order_mark(line_)};
    separator_ =
        std::ranges::max(std::array{',', ';', '\t'}, {}, [&](char separator) -> std::ptrdiff_t {
            return std::ranges::count(line_, separator);
        });
    split_line();
    if (!is_among("mechanism", cells_) || !is_among("topology", cells_) ||
        !is_among("seed", cells_))
        return;
    header_.assign(cells_.begin(), cells_.end());
    mechanism_ = column("mechanism");
    seed_ = column("seed");
    if (!is_among(file_.filename().string(), {"upgrades.csv", "groups.csv", "steps.csv"}))
        round_ = column("round");
    setting_.push_back(column("topology"));
    for (const auto& [key, value] : example_.varied) setting_.push_back(column(key));
}

/// Only a file in UTF-16, or with bare carriage returns for line ends, is read whole.
void ResultRows::open() {
    stream_ = std::make_unique<std::ifstream>(file_, std::ios::binary);
    std::string head(4096, '\0');
    head.resize(static_cast<std::size_t>(stream_->read(head.data(), std::ssize(head)).gcount()));
    stream_->clear();
    stream_->seekg(0);
    if (head.find('\0') == std::string::npos &&
        (head.find('\n') != std::string::npos || head.find('\r') == std::string::npos))
        return;
    Notes unused;
    stream_ = std::make_unique<std::istringstream>(read_text_file(file_, {}, unused).text);
}

bool ResultRows::next() {
    while (is_readable() && read_line()) {
        if (line_.find_first_not_of({separator_, ' '}) == std::string::npos) continue;
        split_line();
        if (cells_.size() == header_.size()) return true;
        throw InputError{Location::of_file(file_).at(line_number_, 0),
                         "this row does not match the header; was the file edited?"};
    }
    return false;
}

bool ResultRows::next_of_the_first_seed() {
    if (!next()) return false;
    if (first_cells_.empty()) first_cells_.assign(cells_.begin(), cells_.end());
    const auto is_as_at_first = [&](std::size_t column) -> bool {
        return cells_[column] == first_cells_[column];
    };
    return is_as_at_first(seed_) && std::ranges::all_of(setting_, is_as_at_first);
}

std::size_t ResultRows::column(std::string_view name) const {
    const auto found = std::ranges::find(header_, name);
    if (found == header_.end() && is_readable()) {
        throw InputError{Location::of_file(file_).at(1, 0),
                         "the column " + in_quotes(name) + " is missing; was the file edited?"};
    }
    return static_cast<std::size_t>(found - header_.begin());
}

std::optional<double> ResultRows::number(std::size_t column) const {
    return separator_ == ',' ? parse_number(cells_[column]) : number_in_a_cell(cells_[column]);
}

std::optional<double> number_in_a_cell(std::string_view cell) {
    std::string with_a_point{cell};
    std::ranges::replace(with_a_point, ',', '.');
    return parse_number(with_a_point);
}

std::string ResultRows::text(std::size_t column) const {
    return std::string{without_formula_guard(cells_[column])};
}

bool ResultRows::has_text(std::size_t column, std::string_view expected) const {
    const auto core_of = [](std::string_view whole) -> std::string {
        std::string core{without_formula_guard(whole)};
        std::erase_if(core,
                      [](unsigned char letter) -> bool { return letter <= ' ' || letter > '~'; });
        return core;
    };
    return cells_[column] == expected || core_of(cells_[column]) == core_of(expected) ||
           (number(column) && number(column) == parse_number(expected));
}

RoundNumber ResultRows::round() const {
    return static_cast<RoundNumber>(std::clamp(number(round_).value_or(1), 1.0, 1e15));
}

RunLabel ResultRows::label() const {
    RunLabel label{mechanism(), text(setting_.front()), 0, example_.varied};
    for (std::size_t key = 0; key < label.varied.size(); ++key)
        label.varied[key].second = text(setting_[key + 1]);
    return label;
}

std::string ResultRows::setting_key() const {
    std::string key;
    for (const std::size_t column : setting_) key.append(cells_[column]) += '\n';
    return key;
}

/// Reads one record, which goes on over further lines while a quote is open.
bool ResultRows::read_line() {
    line_.clear();
    bool is_in_quotes = false;
    for (std::string more; std::getline(*stream_, line_.empty() ? line_ : more);) {
        ++line_number_;
        if (is_in_quotes) line_ += '\n' + more;
        if (line_.ends_with('\r')) line_.pop_back();
        const std::string& added = is_in_quotes ? more : line_;
        if (added.find('"') != std::string::npos && std::ranges::count(added, '"') % 2 == 1)
            is_in_quotes = !is_in_quotes;
        if (!is_in_quotes) return true;
    }
    return false;
}

void ResultRows::split_line() {
    if (line_.find('"') == std::string::npos) {
        cells_.clear();
        const char* start = line_.data();
        for (const char& letter : line_) {
            if (letter == separator_)
                cells_.emplace_back(std::exchange(start, &letter + 1), &letter);
        }
        cells_.emplace_back(start, line_.data() + line_.size());
        return;
    }
    const TextFile record{Location::of_file(file_), line_};
    Row row;
    CsvScanner{record, separator_}.next(row);
    unquoted_.clear();
    for (Cell& cell : row) unquoted_.push_back(std::move(cell.text));
    cells_.assign(unquoted_.begin(), unquoted_.end());
}

} // namespace bidwidth
