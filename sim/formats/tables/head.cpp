#include "sim/formats/tables/table.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// How many columns the row names, or 0 if it is more likely a row of data or of prose.
std::size_t score_of(const Head& head, const FirstRows& sample, const InputColumns& columns,
                     const FileOptions& options) {
    const Row& row = head.cells;
    std::set<const InputColumn*> known;
    std::size_t letters = 0; // headings such as A and B, which may well be nodes
    bool has_aliases = false;
    for (const Cell& cell : std::span{row}.first(std::min(row.size(), limits::columns))) {
        const Meaning meaning =
            meaning_of(is_number_cell(cell.text) ? "" : cell.text, columns, options);
        if (meaning.column == nullptr) continue;
        known.insert(meaning.column);
        has_aliases |= meaning.rank > 0;
        if (meaning.rank > 0 && cell.text.size() == 1 && !is_among(cell.text, {"u", "v"}))
            ++letters;
    }
    bool fits_the_rows = head.rows.separator() != ' ';
    bool is_data = std::ranges::any_of(row, is_number_cell, &Cell::text);
    for (const TopRow& other : sample) {
        if (other.cells[0].line == row[0].line) continue;
        fits_the_rows |= other.size() == row.size();
        is_data |=
            other[1] == row[0].text || other[0] == text_at(row, 1); // as `node1 node2` may be
    }
    const auto required = std::ranges::count(columns, Presence::required, &InputColumn::need);
    const bool has_too_few = known.size() <= std::max<std::size_t>(letters, required > 1 ? 1 : 0);
    return has_too_few || !fits_the_rows || (is_data && has_aliases && known.size() == 2)
               ? 0
               : known.size();
}

/// The lines above a header are a title, unless they have the shape of a table.
void refuse_a_table_above(const TextFile& file, const Head& head) {
    std::ptrdiff_t last = 0;
    for (const TopRow& row : first_rows({file, head.rows.separator()})) {
        if (row.cells[0].line >= head.cells[0].line) return;
        const auto has_a_digit = [](const Cell& cell) -> bool { return is_digit(cell.text[0]); };
        const std::ptrdiff_t filled =
            std::ranges::any_of(row.cells, has_a_digit)
                ? std::ssize(row.cells) - std::ranges::count(row.cells, "", &Cell::text)
                : 0;
        if (is_a_usual_header(row.cells) || (std::exchange(last, filled) == filled && filled > 2))
            head.rows.value_of(head.cells[0])
                .reject("second_table",
                        "another table stands above this header; give each a file of its own");
    }
}

/// A header in a comment, as in "# Format: from to", may have spaces for separators.
std::vector<Row> headers_in_comments(const TextFile& file, char separator) {
    std::vector<Row> headers;
    for (const auto& [text, line, column, is_quoted] : opening_comments(file)) {
        const TextFile comment{{}, std::string(line - 1, '\n') + text.substr(text.find(':') + 1)};
        for (const char between : {separator, ' '}) {
            for (const TopRow& names : first_rows({comment, between}))
                headers.push_back(names.cells);
        }
    }
    return headers;
}

std::optional<Head> head_by_names(const TextFile& file, const InputColumns& columns,
                                  const FileOptions& options) {
    std::optional<Head> best;
    std::size_t most = 0;
    for (const char separator : table_separators) {
        if (separator == ' ' && best) break; // names may have spaces in them
        const FirstRows sample = first_rows({file, separator});
        const auto consider = [&](const Head& head) -> void {
            const std::size_t score =
                head.cells.size() > most ? score_of(head, sample, columns, options) : 0;
            if (score > most) std::tie(most, best) = std::pair{score, head};
        };
        // Below a row that is mostly headings come data.
        for (auto row = sample.begin();
             row != sample.end() && (most < 3 || 2 * most <= row->size()); ++row)
            consider(*row);
        if (best || sample.empty()) continue;
        for (const Row& names : headers_in_comments(file, separator)) {
            if (names.size() == sample.back().size()) consider({names, {file, separator}});
        }
    }
    if (best) refuse_a_table_above(file, *best);
    return best;
}

} // namespace

FirstRows first_rows(CsvScanner rows) {
    constexpr std::size_t most_rows = 30;
    constexpr std::size_t most_cells = 100'000;
    FirstRows sample;
    try {
        Row row;
        for (CsvScanner here = rows; sample.size() < most_rows && rows.next(row); here = rows) {
            sample.push_back({{row, rows}, here});
            if (sample.size() > 2 && sample.size() * row.size() > most_cells) break;
        }
    } catch (const InputError& error) {
        if (error.kind().name == "limit") throw;
    }
    return sample;
}

std::optional<Head> find_head(const TextFile& file, const InputColumns& columns,
                              const FileOptions& options) {
    if (Head head{{}, {file, ','}}; inferred_in(file).is_map()) {
        head.rows.next(head.cells);
        return head;
    }
    std::size_t width = 0;
    for (const auto& [key, name] : options.keys["columns"].entries()) {
        const std::string number = letters_of(name.text());
        if (number.size() < 4 && is_plain_decimal(number))
            width = std::max<std::size_t>(width, std::stoul(number));
    }
    std::optional<Head> head = head_by_names(file, columns, width > 0 ? FileOptions{} : options);
    for (const char separator : table_separators) {
        const FirstRows sample = width > 0 && !head ? first_rows({file, separator}) : FirstRows{};
        if (!sample.empty() && sample.back().size() >= width)
            head = {Row(sample.back().size()), sample[0].from_here};
    }
    for (std::size_t place = 0; head && place < std::min(width, head->cells.size()); ++place)
        head->cells[place].text = std::to_string(place + 1);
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

bool is_a_usual_header(const Row& row) {
    static const Words usual = split("from to source target src dst dest destination id name node "
                                     "capacity lon lat longitude latitude demand traffic",
                                     ' ');
    const auto is_usual = [](const Cell& cell) -> bool {
        return is_among(lower_case(cell.text), usual);
    };
    return std::ranges::none_of(row, is_number_cell, &Cell::text) &&
           std::ranges::count_if(row, is_usual) >= 2;
}

} // namespace bidwidth
