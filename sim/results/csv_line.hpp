#pragma once

#include "sim/model/decimal.hpp"
#include "sim/results/columns.hpp"

namespace bidwidth {

/// Builds a line in a reused buffer, for the tables that have millions of
/// rows. Each cell comes with its column's name, so that a table's layout is defined only once.
class CsvLine {
public:
    /// If `names` is given, each cell's column name is appended to it.
    explicit CsvLine(Columns* names = nullptr) : names_{names} {}

    /// `cells` is empty, or ends with a comma.
    void start(std::string_view cells) {
        size_ = 0;
        end_at(std::ranges::copy(cells, room_for(cells.size())).out);
    }

    template <class Number>
    void add(std::string_view name, Number number) {
        end_cell(name, write_decimal(room_for(longest_decimal), number));
    }
    template <class Number>
    void add(std::string_view name, const std::optional<Number>& number) {
        number ? add(name, *number) : add_blank(name);
    }
    void add_flag(std::string_view name, bool holds) { add(name, Count{holds ? 1U : 0U}); }
    void add_blank(std::string_view name) { end_cell(name, room_for(0)); }
    void add_text(std::string_view name, std::string_view text);

    /// The line with its newline, valid until the next `start`.
    std::string_view finish() {
        letters_[size_ - 1] = '\n';
        return {letters_.data(), size_};
    }

private:
    /// Reserves that many characters and a comma, and returns where they start.
    char* room_for(std::size_t letters) {
        if (letters_.size() <= size_ + letters) letters_.resize(2 * (size_ + letters + 1));
        return &letters_[size_];
    }
    void end_at(const char* end) { size_ = static_cast<std::size_t>(end - letters_.data()); }
    void end_cell(std::string_view name, char* end) {
        *end = ',';
        end_at(end + 1);
        if (names_ != nullptr) note_the_name(name);
    }
    void note_the_name(std::string_view name);

    Columns* names_;
    std::vector<char> letters_;
    std::size_t size_ = 0;
};

} // namespace bidwidth
