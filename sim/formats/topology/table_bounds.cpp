#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/edge_table.hpp"

#include <sstream>

namespace bidwidth {
namespace {

struct RowShape {
    std::size_t line = 0;
    std::ptrdiff_t filled = 0;
    std::ptrdiff_t numbers = 0;  ///< cells that start with a number
    std::ptrdiff_t headings = 0; ///< cells that are usual names of columns

    static RowShape of(const Row& row) {
        static const Words usual{"from", "to",  "source", "target",  "src",         "dst",
                                 "dest", "id",  "name",   "node",    "destination", "capacity",
                                 "lon",  "lat", "demand", "traffic", "longitude",   "latitude"};
        RowShape shape{row.front().line};
        for (const Cell& cell : row) {
            if (cell.text.empty()) continue;
            ++shape.filled;
            shape.numbers += cell.text.find_first_of("0123456789-+.") == 0 ? 1 : 0;
            shape.headings += is_among(lower_case(cell.text), usual) ? 1 : 0;
        }
        return shape;
    }
};

[[noreturn]] void refuse_second_table_at(const Location& where) {
    throw InputError{where, "second_table",
                     "a second table starts here; give each table a file of its own"};
}

/// For a title such as "Node_num: 12  Edge_num: 30". Each link may have a row for each direction.
void check_the_count_in(const Row& title, CsvScanner rows, const Location& file) {
    std::string text;
    for (const Cell& cell : title) text += lower_case(cell.text) + ' ';
    std::istringstream words{text};
    std::optional<double> stated;
    for (std::string last, word; !stated && words >> word; last = word) {
        if (is_among(last, {"edges:", "links:", "edge_num:", "link_num:"}))
            stated = parse_number(word);
    }
    if (!stated) return;
    double count = 0;
    for (Row row; rows.next(row);) ++count;
    if (count != *stated && count != 2 * *stated && 2 * count != *stated)
        throw InputError{file.at(title.front().line, 0), "wrong_count",
                         "this line counts {} links, but {} rows follow; is the file cut short? "
                         "Otherwise, start this line with #",
                         *stated, count};
}

} // namespace

void check_the_lines_above(const TextFile& file, const TableHead& head, Notes& notes) {
    const std::size_t header = head.cells.front().line;
    const char separator = head.rows_below.separator();
    CsvScanner rows{file, separator, Comments::skipped};
    std::vector<RowShape> above;
    for (Row row; rows.next(row) && row.front().line < header;) {
        const RowShape shape = RowShape::of(row);
        // A title may have pairs such as "Date, 2031", and any number of space-separated words.
        const bool continues_a_table =
            !above.empty() && above.back().filled == shape.filled && shape.filled >= 2 &&
            (shape.numbers == shape.filled || above.back().headings >= 2 ||
             (separator != ' ' && shape.filled >= 3));
        if (continues_a_table) refuse_second_table_at(file.start.at(header, 0));
        check_the_count_in(row, head.rows_below, file.start);
        above.push_back(shape);
    }
    if (!above.empty())
        add_note(notes, file.start.at(above.front().line, 0), "title",
                 "the lines above the header are taken as a title, and not read ({} of them)",
                 above.size());
}

void refuse_a_second_table_in(const Location& file, CsvScanner rows) {
    std::optional<RowShape> last;
    for (Row row; rows.next(row);) {
        const RowShape shape = RowShape::of(row);
        const bool follows_a_gap = last && shape.line > last->line + 1;
        const bool is_a_header =
            shape.numbers == 0 && (shape.headings >= 2 || (follows_a_gap && last->numbers > 0 &&
                                                           shape.filled >= last->filled));
        if (last && last->filled == 1 && (is_a_header || shape.numbers == 0))
            refuse_second_table_at(file.at(last->line, 0));
        if (last && is_a_header) refuse_second_table_at(file.at(shape.line, 0));
        last = shape;
    }
}

} // namespace bidwidth
