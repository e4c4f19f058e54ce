#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// Whether the row names two of the columns that tables of links, nodes or traffic usually have.
bool is_a_usual_header(const Row& row) {
    return std::ranges::none_of(row, is_number_cell, &Cell::text) &&
           std::ranges::count_if(row, [](const Cell& cell) -> bool {
               return is_among(lower_case(cell.text),
                               {"from", "to", "source", "target", "src", "dst", "dest",
                                "destination", "id", "name", "node", "capacity", "lon", "lat",
                                "longitude", "latitude", "demand", "traffic"});
           }) >= 2;
}

/// How many columns the row names, or 0 if it is more likely a row of data or of prose.
std::size_t score_of(const Row& row, const std::vector<Head>& sample, std::size_t below,
                     const InputColumns& columns, const FileOptions& options) {
    std::set<const InputColumn*> known;
    std::size_t letters = 0; ///< headings such as A and B
    bool is_plain = true;    ///< all known headings are our keys, or were named by hand
    for (const Cell& cell : row.size() <= limits::columns ? row : Row{}) {
        const Meaning meaning =
            is_number_cell(cell.text) ? Meaning{} : meaning_of(cell.text, columns, options);
        if (meaning.column == nullptr) continue;
        known.insert(meaning.column);
        letters += cell.text.size() == 1 && meaning.rank >= 0 && !is_among(cell.text, {"u", "v"})
                       ? 1U
                       : 0U;
        is_plain &= meaning.rank <= 0;
    }
    const bool needs_two =
        std::ranges::count(columns, InputColumn::Need::required, &InputColumn::need) > 1;
    if (known.size() < (needs_two ? 2 : 1) || known.size() <= letters) return 0;
    const Row& next = below < sample.size() ? sample[below].cells : row;
    const char separator = sample.empty() ? ',' : sample[0].rows.separator();
    if ((separator == ' ' && next.size() > row.size()) ||
        (separator == ' ' && row.size() > 2 * known.size() + 1 && next.size() != row.size()))
        return 0;
    // As in `node1 node2`, whose names go on to be the ends of other links.
    const auto has_its_names = [&](const Head& other) -> bool {
        return &other.cells != &row && other.cells.size() > 1 &&
               other.cells[1].text != row[1].text &&
               (is_among(other.cells[0].text, {row[0].text, row[1].text}) ||
                other.cells[1].text == row[0].text);
    };
    const bool is_data = known.size() == 2 && !is_plain &&
                         (std::ranges::any_of(row, is_number_cell, &Cell::text) ||
                          std::ranges::any_of(sample, has_its_names));
    return is_data ? 0 : known.size();
}

/// The lines above a header are a title, unless they have the shape of a table.
void refuse_a_table_above(const TextFile& file, const Head& head) {
    const auto filled = [](const Row& row) -> std::size_t {
        return row.size() - static_cast<std::size_t>(std::ranges::count(row, "", &Cell::text));
    };
    const std::vector<Head> top = first_rows({file, head.rows.separator()});
    for (std::size_t row = 1; row < top.size() && top[row].cells[0].line < head.cells[0].line;
         ++row) {
        const Row& upper = top[row - 1].cells;
        const Row& lower = top[row].cells;
        if (filled(upper) == filled(lower) && filled(lower) >= 2 &&
            (is_a_usual_header(upper) ||
             (head.rows.separator() != ' ' &&
              filled(lower) >= std::max<std::size_t>(3, filled(head.cells))) ||
             std::ranges::all_of(lower, is_number_cell, &Cell::text)))
            throw InputError{
                head.rows.where(head.cells[0]), "second_table",
                "another table stands above this header; give each table a file of its own"};
    }
}

std::optional<Head> head_by_names(const TextFile& file, const InputColumns& columns,
                                  const FileOptions& options) {
    std::optional<Head> best;
    std::size_t most = 0;
    const auto consider = [&](const Row& row, const std::vector<Head>& sample, std::size_t below,
                              const CsvScanner& rows) -> void {
        if (row.size() <= most) return;
        if (const std::size_t score = score_of(row, sample, below, columns, options);
            score > most) {
            most = score;
            best = {row, rows};
        }
    };
    for (const char separator : table_separators) {
        if (separator == ' ' && best) break; // names may have spaces in them
        const std::vector<Head> sample = first_rows({file, separator});
        // A header in a comment, as in "# Format: from to", may have spaces for separators.
        for (const Cell& comment : sample.empty() ? Row{} : opening_comments(file)) {
            const TextFile line{file.start, std::string(comment.line - 1, '\n') +
                                                comment.text.substr(comment.text.find(':') + 1)};
            for (const char between : {separator, ' '}) {
                for (const Head& head : first_rows({line, between})) {
                    if (head.cells.size() == sample.back().cells.size() &&
                        score_of(sample[0].cells, sample, 1, columns, options) == 0)
                        consider(head.cells, sample, 0, {file, separator});
                }
            }
        }
        for (std::size_t row = 0; row < sample.size(); ++row) {
            CsvScanner below = sample[row].rows;
            Row header;
            below.next(header);
            consider(sample[row].cells, sample, row + 1, below);
            // The rows below a whole header are data, and most of the work would be theirs.
            if (best && best->cells[0].line == header[0].line && 2 * most > header.size() &&
                most > 2)
                break;
        }
    }
    if (best) refuse_a_table_above(file, *best);
    return best;
}

} // namespace

std::vector<Head> first_rows(CsvScanner rows) {
    constexpr std::size_t most_rows = 30;
    constexpr std::size_t most_cells = 100'000;
    std::vector<Head> sample;
    try {
        for (std::size_t cells = 0;
             sample.size() < most_rows && (cells < most_cells || sample.size() < 3);) {
            Head head{{}, rows};
            if (!rows.next(head.cells)) break;
            cells += sample.emplace_back(std::move(head)).cells.size();
        }
    } catch (const InputError& error) {
        if (error.kind().name == "limit") throw;
    }
    return sample;
}

std::optional<Head> find_head(const TextFile& file, const InputColumns& columns,
                              const FileOptions& options) {
    if (inferred_in(file).is_map()) {
        Head head{{}, {file, ','}};
        head.rows.next(head.cells);
        return head;
    }
    const Value by_hand = options.under("columns");
    std::size_t width = 0;
    for (const auto& [key, name] : by_hand.entries()) {
        const std::string number = letters_of(name.text());
        if (!number.empty() && end_of_digits(number) == number.size() && number.size() < 4)
            width = std::max<std::size_t>(width, std::stoul(number));
    }
    std::optional<Head> head = head_by_names(file, columns, width > 0 ? FileOptions{} : options);
    for (const char separator : table_separators) {
        const std::vector<Head> sample =
            width > 0 && !head ? first_rows({file, separator}) : std::vector<Head>{};
        const auto first = std::ranges::find_if(
            sample, [&](const Head& row) -> bool { return row.cells.size() >= width; });
        if (first == sample.end() || sample.back().cells.size() < width) continue;
        head = {sample.back().cells, sample[0].rows};
        for (Cell& cell : head->cells) cell = {"", first->cells[0].line, 0};
    }
    for (std::size_t position = 0; head && position < std::min(width, head->cells.size());
         ++position)
        head->cells[position].text = std::to_string(position + 1);
    return head;
}

std::vector<Cell> opening_comments(const TextFile& file) {
    constexpr std::size_t most_bytes = 1U << 12U;
    std::vector<Cell> comments;
    std::size_t number = 0;
    for (std::string_view line : split(std::string_view{file.text}.substr(0, most_bytes), '\n')) {
        ++number;
        line = trimmed(line);
        if (line.empty()) continue;
        const std::size_t marks = std::min(line.find_first_not_of("#%"), line.size());
        if (marks == 0) break;
        comments.push_back({std::string{trimmed(line.substr(marks))}, number, 1});
    }
    return comments;
}

void refuse_a_second_header(const Row& row, const CsvScanner& rows) {
    if (is_a_usual_header(row))
        throw InputError{rows.where(row[0]), "second_table",
                         "a second table starts here; give each table a file of its own"};
}

} // namespace bidwidth
