#include "sim/formats/tables/csv_table.hpp"
#include "sim/formats/text/csv_syntax.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/edge_table.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <set>
#include <sstream>

namespace bidwidth {
namespace {

struct BareLayout {
    char separator = ' ';
    std::size_t width = 0;
    bool has_a_preamble = false; ///< the first row is a header, a title or counts
};

/// NetworkX writes an edge's attributes as a Python dict.
bool is_python_dict(const Cell& cell) {
    return cell.text.starts_with('{') && cell.text.ends_with('}');
}

bool is_bare_link(const Row& row) {
    const auto is_name = [](const Cell& cell) -> bool {
        const auto is_control = [](unsigned char letter) -> bool { return letter < ' '; };
        return !cell.text.empty() && !is_among(cell.text, {"-", "=", "{", "}", "[", "]"}) &&
               std::string_view{",;:"}.find(cell.text.back()) == std::string_view::npos &&
               !cell.text.starts_with('*') && std::ranges::none_of(cell.text, is_control);
    };
    if (row.size() < 2 || !is_name(row[0]) || !is_name(row[1])) return false;
    if (row[0].text == "p" && is_among(row[1].text, {"sp", "edge", "col", "max", "min"}))
        return false; // the first line of DIMACS's files
    return row.size() == 2 || is_blank_cell(row[2].text) || is_number_cell(row[2].text) ||
           is_python_dict(row[2]) || speed_in_label(row[2].text);
}

bool is_pair_of_numbers(const Row& row) {
    return row.size() >= 2 && parse_number(row[0].text) && parse_number(row[1].text);
}

/// The first row. Two lines with one count each are joined into one row.
Row first_row_of(CsvScanner& scanner) {
    const auto is_a_count = [](const Row& row) -> bool {
        return row.size() == 1 && parse_number(row[0].text);
    };
    Row first;
    Row second;
    CsvScanner below = scanner;
    if (scanner.next(first) && below.next(second) && below.next(second) && is_a_count(first) &&
        is_a_count(second)) {
        first.push_back(second[0]);
        scanner = below;
    }
    return first;
}

/// Almost any text splits into rows of words, so the first rows must all have the same shape.
std::optional<BareLayout> bare_layout_with(const TextFile& file, char separator) try {
    constexpr std::size_t rows_to_try = 20;
    CsvScanner scanner{file, separator, Comments::skipped};
    std::vector<Row> rows{first_row_of(scanner)};
    for (Row row; rows.size() < rows_to_try && scanner.next(row);) rows.push_back(row);
    if (rows[0].empty()) return std::nullopt;
    const std::size_t width = rows.back().size();
    const auto fits = [&](const Row& row) -> bool {
        return row.size() == width && is_bare_link(row);
    };
    const std::span<const Row> others = std::span{rows}.subspan(1);
    if (!std::ranges::all_of(others, fits)) return std::nullopt;
    const bool names_numbered_nodes = others.size() > 1 && !parse_number(rows[0][0].text) &&
                                      rows[0].size() > 1 && !parse_number(rows[0][1].text) &&
                                      std::ranges::all_of(others, is_pair_of_numbers);
    const bool has_a_preamble =
        !fits(rows[0]) || rows[0][1].line > rows[0][0].line || names_numbered_nodes;
    const std::size_t links = rows.size() - (has_a_preamble ? 1 : 0);
    // A heading above rows of a name and a number means another kind of table, or DIMACS's `a 1 2
    // 5`.
    const auto is_name_and_number = [](const Row& row) -> bool {
        return !parse_number(row[0].text) && parse_number(row[1].text);
    };
    if (has_a_preamble && std::ranges::all_of(others, is_name_and_number)) return std::nullopt;
    // A word that recurs in later rows is a node, so its line is not a heading.
    const auto recurs = [&](const Cell& cell) -> bool {
        return !cell.text.empty() && !parse_number(cell.text) &&
               std::ranges::any_of(others, [&](const Row& row) -> bool {
                   return std::ranges::count(row, cell.text, &Cell::text) > 0;
               });
    };
    if (has_a_preamble && rows[0].size() == width && std::ranges::any_of(rows[0], recurs))
        return std::nullopt;
    // Without numbers, one pair of words is too little evidence, and so are pairs below a title.
    const bool has_numbers = width > 2 || is_pair_of_numbers(rows.back()) ||
                             (has_a_preamble && is_pair_of_numbers(rows[0]));
    if (links == 0 || (!has_numbers && (links == 1 || has_a_preamble))) return std::nullopt;
    return BareLayout{separator, width, has_a_preamble};
} catch (const InputError&) {
    return std::nullopt;
}

/// The separator that gives the most columns, since Rocketfuel's names have commas in them.
std::optional<BareLayout> find_bare_layout(const TextFile& file) {
    std::optional<BareLayout> best;
    for (const char separator : table_separators) {
        const std::optional<BareLayout> layout = bare_layout_with(file, separator);
        if (layout && (!best || layout->width > best->width)) best = layout;
    }
    return best;
}

class BareEdgeList {
public:
    BareEdgeList(const TextFile& file, const BareLayout& layout, Wanted wanted)
        : file_{&file}, layout_{layout}, wanted_{wanted}, decimal_mark_{layout.separator} {}

    TopologyDraft read(Notes& notes) {
        CsvScanner scanner{*file_, layout_.separator, Comments::skipped};
        CsvScanner below = scanner;
        const Row first = first_row_of(below);
        refuse_a_second_table_in(file_->start, below);
        const bool is_counts = survey(first, below);
        if (is_counts || layout_.has_a_preamble) {
            scanner = below;
            add_note(notes, value_of(first[0]).where(), "not_a_link",
                     "this line is read as {}, and not as a link",
                     is_counts ? "the counts of nodes and links" : "a heading");
        }
        if (!is_counts && layout_.has_a_preamble && first.size() == layout_.width)
            refuse_a_possible_id_column(scanner, first, file_->start);
        const bool is_matrix_market = is_counts && first.size() == 3; // its ends always come first
        if (!is_matrix_market) check_that_the_first_columns_are_ends(scanner, file_->start);
        EdgeRows rows{file_->start, wanted_, direction_in_comments(*file_, notes)};
        for (Row row; scanner.next(row);)
            rows.add(value_of(row[0]), value_of(row[1]), attributes_of(row));
        TopologyDraft draft = rows.finish(notes);
        if (has_plain_numbers_) {
            add_note(notes, file_->start, "third_column", "{}",
                     wanted_ == Wanted::demands
                         ? "the third column is read as demands in Mb/s"
                         : "the third column may be a weight or a delay, and is not read; if it is "
                           "the capacity, name the columns from, to and capacity in a first line");
            add_unused_number(draft, "the third column");
        }
        if (has_further_cells_)
            add_note(notes, file_->start, "later_columns",
                     "after the third column, only a delay with its unit is read");
        return draft;
    }

private:
    Value value_of(const Cell& cell) const {
        return Value::text(cell.text, file_->start.at(cell.line, cell.column));
    }

    /// Checks the rows below the first. Returns whether the first holds their node and link counts.
    bool survey(const Row& first, CsvScanner below) {
        const std::optional<double> stated_nodes = parse_number(first.front().text);
        std::set<std::string> nodes;
        double links = 0;
        if (first.size() > 2) decimal_mark_.observe(first[2].text);
        for (Row row; below.next(row); ++links) {
            if (row.size() != layout_.width) {
                value_of(row[0]).reject("uneven_rows",
                                        "this row has {} cells, but the rows above it have {}",
                                        row.size(), layout_.width);
            }
            if (row.size() > 2) decimal_mark_.observe(row[2].text);
            if (nodes.size() <= limits::nodes) nodes.insert({row[0].text, row[1].text});
        }
        if (layout_.has_a_preamble)
            return check_counts(first, static_cast<double>(nodes.size()), links);
        // A link between two of the numbered nodes could look the same.
        const bool has_new_node =
            !nodes.contains(first.front().text) || !nodes.contains(first.back().text);
        const bool is_square = first.size() == 3 && first[0].text == first[1].text; // MatrixMarket
        return parse_number(first.back().text) == links &&
               stated_nodes == static_cast<double>(nodes.size()) &&
               (is_square || (first.size() == 2 && has_new_node && links > 2));
    }

    /// Returns whether the row is all numbers. If so, refuses it unless they match the counts
    /// below.
    bool check_counts(const Row& first, double nodes, double links) const {
        std::vector<double> counts;
        for (const Cell& cell : first) {
            std::istringstream words{cell.text}; // even a TSV file may put spaces between counts
            for (std::string word; words >> word;)
                counts.push_back(parse_number(word).value_or(-1));
        }
        if (counts.empty() || std::ranges::min(counts) < 0) return false;
        const auto of_links = std::ranges::find(counts, links);
        const bool has_links = of_links != counts.end();
        if (has_links) counts.erase(of_links);
        if (has_links ? counts.empty() || std::ranges::max(counts) >= nodes
                      : counts == std::vector{nodes})
            return true;
        value_of(first[0]).reject(
            "wrong_count",
            "this line looks like counts, but {} links between {} nodes follow; is "
            "the file cut short? Otherwise, start this line with #",
            links, nodes);
    }

    std::vector<Value::Entry> attributes_of(const Row& row) {
        std::vector<Value::Entry> attributes = third_column_of(row);
        for (const Cell& cell : std::span{row}.subspan(std::min<std::size_t>(3, row.size()))) {
            const bool is_a_delay =
                cell.text.ends_with('s') &&
                delay_unit(cell.text.substr(cell.text.find_first_not_of("0123456789.")));
            if (is_a_delay) attributes.push_back(entry("delay", value_of(cell)));
            has_further_cells_ |= !is_a_delay;
        }
        return attributes;
    }

    std::vector<Value::Entry> third_column_of(const Row& row) {
        if (row.size() < 3 || is_blank_cell(row[2].text)) return {};
        const Value third = value_of(row[2]);
        if (is_python_dict(row[2])) {
            const Value dict = parse_yaml_option(third.text(), third.where());
            return {dict.entries().begin(), dict.entries().end()};
        }
        const bool is_plain = is_number_cell(third.text());
        has_plain_numbers_ |= is_plain;
        if (wanted_ == Wanted::network && is_plain) return {};
        return {entry(
            wanted_ == Wanted::demands ? "demand" : "capacity",
            Value::text(decimal_mark_.normalize(third.text(), third.where()), third.where()))};
    }

    const TextFile* file_;
    BareLayout layout_;
    Wanted wanted_;
    DecimalMark decimal_mark_;
    bool has_plain_numbers_ = false;
    bool has_further_cells_ = false;
};

} // namespace

bool looks_like_bare_edge_list(const TextFile& file) {
    return find_bare_layout(file).has_value();
}

TopologyDraft read_bare_edge_list(const TextFile& file, Wanted wanted, Notes& notes) {
    const std::optional<BareLayout> layout = find_bare_layout(file);
    if (!layout)
        throw InputError{file.start, "no_ends", "expected the two ends of a link in each row"};
    return BareEdgeList{file, *layout, wanted}.read(notes);
}

} // namespace bidwidth
