#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/edge_table.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/model/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

/// Reduces `FromNodeId` to `from`, and `node_a` to `a`.
std::string stem_of_end(std::string_view name) {
    std::string stem = normalized_name(name);
    for (const std::string_view filler : {"node", "router", "vertex", "site", "name", "id"}) {
        const std::size_t place = stem.find(filler);
        if (place != std::string::npos) stem.erase(place, filler.size());
    }
    return stem;
}

class HeaderNamer {
public:
    HeaderNamer(TableHead head, const Row& first_row, const std::vector<NamedColumn>& by_hand)
        : header_{std::move(head)}, first_row_{&first_row} {
        const TableColumns columns = edge_list_columns();
        const TableColumns named{{},     {"capacity", "demand", "delay", "length"}, {}, {}, {},
                                 by_hand};
        for (Cell& cell : header_.head.cells) {
            const auto [name, unit, label, basis] = read_column_name(cell.text, named);
            if (basis == ColumnName::Basis::by_hand) {
                cell.text =
                    (unit + label).empty() ? name : fmt::format("{} ({}{})", name, unit, label);
                ++named_by_hand_;
            } else if (std::ranges::count(by_hand, column_of(cell.text, columns),
                                          &NamedColumn::name) > 0) {
                cell.text.insert(0, "unchosen ");
            }
            names_.push_back(column_of(cell.text, columns));
        }
    }

    /// Our own names take precedence, so another name is used only for a column that is still
    /// missing.
    std::optional<EdgeHeader> name_columns() {
        name_capacity();
        claim("demand", [&](std::size_t column) -> bool {
            return is_among(normalized_name(text(column)), {"traffic", "volume"}) &&
                   !has("capacity") && !has("other capacity");
        });
        claim("directed", [&](std::size_t column) -> bool {
            return is_among(normalized_name(text(column)), {"type", "edgetype", "direction"}) &&
                   holds_directions(column);
        });
        claim("link label", [&](std::size_t column) -> bool {
            return is_among(normalized_name(text(column)), {"label", "linklabel", "edgelabel"});
        });
        claim_with_its_name("link delay", unit_of_delay_name);
        claim_with_its_name("link length", unit_of_length_name);
        claim("link risks",
              [&](std::size_t column) -> bool { return names_risk_groups(text(column)); });
        claim("link metric",
              [&](std::size_t column) -> bool { return names_a_metric(text(column)); });
        name_ends();
        return (has("from") && has("to")) || header_.unknown_columns.size() > 1
                   ? std::optional{header_}
                   : std::nullopt;
    }

    std::size_t known() const {
        return names_.size() - static_cast<std::size_t>(std::ranges::count(names_, ""));
    }
    bool has_renamed_ends() const { return has_renamed_ends_; }
    bool has_ends_side_by_side() const {
        return std::ranges::find(names_, "to") - std::ranges::find(names_, "from") == 1 ||
               !has("from");
    }
    std::size_t named_by_hand() const { return named_by_hand_; }

private:
    const std::string& text(std::size_t column) const { return header_.head.cells[column].text; }
    bool has(std::string_view name) const { return std::ranges::count(names_, name) > 0; }

    /// Gives `name` to the first unnamed column that fits, unless some column already has that
    /// name.
    bool claim(const std::string& name, const std::function<bool(std::size_t)>& fits) {
        if (has(name)) return false;
        for (std::size_t column = 0; column < names_.size(); ++column) {
            if (!names_[column].empty() || !fits(column)) continue;
            names_[column] = header_.head.cells[column].text = name;
            return true;
        }
        return false;
    }

    /// Whether the column holds directions. Gephi's `Type` does, but a `Type` may also be a kind of
    /// cable.
    bool holds_directions(std::size_t column) const try {
        constexpr int rows_to_try = 30;
        CsvScanner rows = header_.head.rows_below;
        Row row;
        for (int tried = 0; tried < rows_to_try && rows.next(row); ++tried) {
            if (column < row.size() &&
                is_among(lower_case(row[column].text), {"directed", "undirected", "mutual"}))
                return true;
        }
        return false;
    } catch (const InputError&) {
        return false;
    }

    void claim_with_its_name(
        const std::string& name,
        const std::function<std::optional<std::string>(std::string_view)>& unit_of) {
        claim(name, [&](std::size_t column) -> bool {
            if (!unit_of(text(column))) return false;
            header_.own_names.emplace_back(name, text(column));
            return true;
        });
    }

    void name_capacity() {
        std::size_t best = SIZE_MAX;
        for (const Cell& cell : header_.head.cells)
            best = std::min(best, capacity_name(cell.text).value_or(CapacityName{best, ""}).rank);
        if (has("capacity")) return;
        claim_with_its_name(
            "other capacity", [&](std::string_view heading) -> std::optional<std::string> {
                const std::optional<CapacityName> name = capacity_name(heading);
                return name && name->rank == best ? std::optional{name->unit} : std::nullopt;
            });
    }

    void name_ends() {
        const Words sources{"from", "source", "src", "origin", "init", "start", "ingress", "tail",
                            "a",    "u",      "1",   "aend",   "enda", "aside", "sidea"};
        const Words targets{"to",    "target", "dst",    "dest", "destination", "tgt",
                            "term",  "end",    "egress", "head", "b",           "z",
                            "v",     "2",      "bend",   "zend", "endb",        "endz",
                            "bside", "zside",  "sideb",  "sidez"};
        const auto is_one_of = [&](const Words& stems) -> std::function<bool(std::size_t)> {
            return [&](std::size_t column) -> bool {
                // A single letter may be a node's name, unless the cell below it is a number.
                const bool may_be_a_node =
                    normalized_name(text(column)).size() == 1 &&
                    known() == (has("from") ? 1U : 0U) &&
                    (column >= first_row_->size() || !parse_number((*first_row_)[column].text));
                return !may_be_a_node && !parse_number(text(column)) &&
                       is_among(stem_of_end(text(column)), stems);
            };
        };
        has_renamed_ends_ |= claim("from", is_one_of(sources));
        has_renamed_ends_ |= claim("to", is_one_of(targets));
        const bool has_amounts = has("capacity") || has("other capacity") || has("demand");
        if (has("from") || has("to") || !has_amounts || names_.size() != first_row_->size()) return;
        for (std::size_t column = 0; column < names_.size(); ++column) {
            if (names_[column].empty() && !text(column).empty() && !parse_number(text(column)))
                header_.unknown_columns.push_back(column);
        }
    }

    EdgeHeader header_;
    const Row* first_row_;
    std::vector<std::string> names_; ///< ours for each column, or empty
    bool has_renamed_ends_ = false;
    std::size_t named_by_hand_ = 0;
};

/// Whether a row such as `node1 node2` is a link: it has a number, or a name that recurs as an end.
bool could_be_a_link(const TextFile& file, const TableHead& head) {
    constexpr int rows_to_try = 60;
    const auto is_number = [](const Cell& cell) -> bool {
        return parse_number(cell.text).has_value();
    };
    if (std::ranges::any_of(head.cells, is_number)) return true;
    CsvScanner rows{file, head.rows_below.separator(), Comments::skipped};
    Row row;
    for (int tried = 0; tried < rows_to_try && rows.next(row); ++tried) {
        if (row.size() < 2 || row[0].line == head.cells[0].line) continue;
        const Words ends{row[0].text, row[1].text};
        if (is_among(head.cells[0].text, ends) || is_among(head.cells[1].text, ends)) return true;
    }
    return false;
}

/// A header for a file that has none, from the numbers that the user gives its columns.
TableHead head_by_position(const TextFile& file, const std::vector<NamedColumn>& by_hand) {
    std::size_t width = 0;
    for (const NamedColumn& named : by_hand)
        width = std::max<std::size_t>(width,
                                      read_whole({named.heading, named.name}, 1, limits::columns));
    for (const char separator : table_separators) {
        CsvScanner rows{file, separator, Comments::skipped};
        Row row;
        // Skip any lines of counts, which have fewer cells than the links.
        for (int tried = 0; tried < 3; ++tried) {
            TableHead head{{}, rows};
            if (!rows.next(row) || row.size() < width) continue;
            for (const Cell& cell : row)
                head.cells.push_back(
                    {std::to_string(head.cells.size() + 1), cell.line, cell.column});
            return head;
        }
    }
    throw InputError{file.start, "uneven_rows", "its first rows do not have {} columns", width};
}

class HeaderSearch {
public:
    explicit HeaderSearch(const std::vector<NamedColumn>& by_hand) : by_hand_{&by_hand} {}

    void try_rows(const TextFile& file, char separator) {
        constexpr int rows_to_try = 30;
        TableHead head{{}, {file, separator, Comments::skipped}};
        // A title may precede the header. With spaces as separators, prose can look like a header,
        // so only the first lines are tried.
        for (int row = 0; row < (separator == ' ' ? 3 : rows_to_try); ++row) {
            if (!head.rows_below.next(head.cells)) return;
            consider(file, head, false);
        }
    }

    /// A header in a comment may use spaces instead of the rows' separator.
    void try_comment(const TextFile& file, const Value& comment, char separator) {
        for (const char between_names : {separator, ' '}) {
            const std::size_t colon = comment.text().find(':'); // as in "Format: from to"
            const TextFile line{file.start, comment.text().substr(colon + 1)};
            TableHead head{{}, {file, separator, Comments::skipped}};
            if (!CsvScanner{line, between_names}.next(head.cells)) return;
            for (Cell& cell : head.cells) cell.line = comment.where().line;
            consider(file, head, true);
        }
    }

    const std::optional<EdgeHeader>& best() const { return best_; }

private:
    void consider(const TextFile& file, const TableHead& head, bool is_comment) {
        if (head.cells.size() < 2) return;
        Row first_row;
        try {
            CsvScanner{head.rows_below}.next(first_row);
        } catch (const InputError&) {
            first_row.clear(); // the error recurs when the rows are read
        }
        HeaderNamer namer{head, first_row, *by_hand_};
        const std::optional<EdgeHeader> header = namer.name_columns();
        if (!header || namer.known() <= known_ || namer.named_by_hand() < by_hand_->size()) return;
        // Prose has "from" and "to" in it as well.
        const char separator = head.rows_below.separator();
        const bool fits_rows = first_row.size() == head.cells.size();
        if (!fits_rows && (is_comment || (separator == ' ' && !namer.has_ends_side_by_side())))
            return;
        if (separator == '\t' && first_row.size() == 1) return; // the rows have spaces
        if (!is_comment && namer.known() == 2 && namer.has_renamed_ends() &&
            could_be_a_link(file, head))
            return;
        best_ = header;
        known_ = namer.known();
    }

    const std::vector<NamedColumn>* by_hand_;
    std::optional<EdgeHeader> best_;
    std::size_t known_ = 0;
};

} // namespace

TableColumns edge_list_columns() {
    return {.text = {"from", "to", "id", "directed", "link label", "link delay", "link risks",
                     "link metric", "link length"},
            .numbers = {"capacity", "demand", "other capacity"},
            .required = {"from", "to"},
            .synonyms = {{"source", "from"},
                         {"src", "from"},
                         {"target", "to"},
                         {"dst", "to"},
                         {"dest", "to"},
                         {"destination", "to"},
                         {"bandwidth", "capacity"}},
            .lenient_numbers = {"link delay", "link length"}};
}

std::optional<EdgeHeader> find_edge_header(const TextFile& file,
                                           const std::vector<NamedColumn>& by_hand) {
    const Row no_row;
    if (!by_hand.empty() && parse_number(by_hand.front().heading.text()))
        return HeaderNamer{head_by_position(file, by_hand), no_row, by_hand}.name_columns();
    HeaderSearch search{by_hand};
    for (const bool in_comments : {false, true}) {
        for (const char separator : table_separators) {
            try {
                if (!in_comments) search.try_rows(file, separator);
                for (const Value& line :
                     in_comments ? opening_comments(file) : std::vector<Value>{})
                    search.try_comment(file, line, separator);
            } catch (const InputError&) {
                continue; // a real error recurs when the rows are read
            }
        }
        if (search.best()) break;
    }
    return search.best();
}

} // namespace bidwidth
