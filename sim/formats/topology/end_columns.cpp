#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/edge_table.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace bidwidth {
namespace {

/// The first rows of a table, by column.
class ColumnSample {
public:
    ColumnSample(CsvScanner rows, std::size_t width) : columns_(width) {
        constexpr std::size_t most_cells = 20'000;
        for (Row row; (size() + 1) * width <= most_cells && rows.next(row);) {
            row.resize(width);
            for (std::size_t column = 0; column < width; ++column)
                columns_[column].push_back(std::move(row[column].text));
        }
    }

    std::size_t size() const { return columns_.front().size(); }
    const std::string& cell(std::size_t row, std::size_t column) const {
        return columns_[column][row];
    }
    /// Whether each cell is a whole number from 0 to `most`.
    bool is_whole(std::size_t column, double most = HUGE_VAL) const {
        return std::ranges::all_of(columns_[column], [&](const std::string& text) -> bool {
            const double number = parse_number(text).value_or(-1);
            return number >= 0 && number <= most && number == std::floor(number);
        });
    }
    bool is_numeric(std::size_t column) const {
        return std::ranges::all_of(columns_[column], [](const std::string& text) -> bool {
            return text.empty() || parse_number(text);
        });
    }
    std::size_t count_names(std::size_t column) const { return names_in(column).size(); }
    bool is_unique(std::size_t column) const { return count_names(column) == size(); }
    bool share_a_name(std::size_t one, std::size_t other) const {
        const std::set<std::string_view> names = names_in(one);
        return std::ranges::any_of(
            columns_[other], [&](const std::string& name) -> bool { return names.contains(name); });
    }
    bool have_a_loop(std::size_t one, std::size_t other) const {
        return !std::ranges::equal(columns_[one], columns_[other], std::not_equal_to{});
    }

private:
    std::set<std::string_view> names_in(std::size_t column) const {
        return {columns_[column].begin(), columns_[column].end()};
    }

    std::vector<std::vector<std::string>> columns_;
};

[[noreturn]] void refuse_two_readings(const Location& file,
                                      const std::array<std::string, 4>& names) {
    throw InputError{
        file,
        "ambiguous_ends",
        "the ends of the links could be the columns {0} and {1}, or {2} and {3}; name them "
        "from and to in a header, or write `topology: {{file: FILE, columns: {{from: {2}, to: "
        "{3}}}}}`",
        names[0],
        names[1],
        names[2],
        names[3]};
}

} // namespace

std::array<std::size_t, 2> ends_among(const std::vector<std::size_t>& columns,
                                      const TableHead& head, const Location& file) {
    constexpr std::size_t most_tried = 16;
    using Pair = std::array<std::size_t, 2>;
    const ColumnSample sample{head.rows_below, head.cells.size()};
    std::vector<Pair> pairs;
    for (std::size_t one = 0; one < std::min(columns.size(), most_tried); ++one) {
        for (std::size_t other = one + 1; other < std::min(columns.size(), most_tried); ++other)
            pairs.push_back({columns[one], columns[other]});
    }
    const auto keep_if_any = [&](const auto& holds) -> void {
        if (std::ranges::any_of(pairs, holds)) std::erase_if(pairs, std::not_fn(holds));
    };
    keep_if_any([&](Pair pair) -> bool {
        return sample.is_numeric(pair[0]) == sample.is_numeric(pair[1]);
    });
    // Only shared text is evidence, since ids and costs often equal node numbers by chance.
    keep_if_any([&](Pair pair) -> bool {
        return !sample.is_numeric(pair[0]) && sample.share_a_name(pair[0], pair[1]);
    });
    if (pairs.size() == 1) return pairs.front();
    const auto name = [&](std::size_t pair, std::size_t end) -> std::string {
        return in_quotes(head.cells[pairs[pair].at(end)].text);
    };
    refuse_two_readings(
        file, {name(0, 0), name(0, 1), name(pairs.size() - 1, 0), name(pairs.size() - 1, 1)});
}

void refuse_a_possible_id_column(const CsvScanner& rows, const Row& heading, const Location& file) {
    const ColumnSample sample{rows, 2};
    // Unique names that never recur in the second column would make disconnected stars.
    if (sample.size() < 3 || !sample.is_unique(0) || sample.share_a_name(0, 1) ||
        sample.count_names(1) == 1)
        return;
    throw InputError{file.at(heading[0].line, 0), "possible_ids",
                     "{} could hold the links' ids, since no name in it repeats; name the columns "
                     "of the two ends `from` and `to`",
                     in_quotes(heading[0].text)};
}

void check_that_the_first_columns_are_ends(const CsvScanner& rows, const Location& file) {
    Row first;
    CsvScanner{rows}.next(first);
    const std::size_t width = first.size();
    const ColumnSample sample{rows, width};
    if (width < 3 || sample.size() == 0 || !sample.is_numeric(1) || !sample.is_numeric(2)) return;
    std::size_t zeros = 0;
    while (zeros < std::min(width, sample.size()) && parse_number(sample.cell(zeros, zeros)) == 0)
        ++zeros;
    const auto side = static_cast<std::size_t>(std::sqrt(width));
    if (sample.is_numeric(0) &&
        ((zeros >= 3 && zeros == std::min(width, sample.size())) || width > 12 ||
         (width > 4 && !(sample.is_whole(0) && sample.is_whole(1))) ||
         (width == 9 && sample.is_whole(0, 0) && sample.is_whole(4, 0))))
        throw InputError{file, "ambiguous_format",
                         "rows of {} numbers could be links, or {}; for links, write `topology: "
                         "{{file: FILE, columns: {{from: 1, to: 2}}}}`",
                         width,
                         side * side == width && side > 2
                             ? "a matrix on each line, which is a `matrix_file` for a network of " +
                                   std::to_string(side) + " nodes"
                             : "a matrix that has too many or too few rows"};
    // The first column may number the links.
    if (sample.size() > 1 && sample.is_unique(0) && sample.is_whole(2) &&
        !sample.have_a_loop(1, 2) &&
        (sample.share_a_name(1, 2) || !sample.is_numeric(0) || !sample.share_a_name(0, 1) ||
         sample.is_whole(2, 2 * static_cast<double>(sample.size()))))
        refuse_two_readings(file, {"1", "2", "2", "3"});
}

} // namespace bidwidth
