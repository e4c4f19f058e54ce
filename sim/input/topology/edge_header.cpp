#include "sim/input/topology/edge_header.hpp"

#include "sim/input/topology/capacity_name.hpp"
#include "sim/input/topology/edge_rows.hpp"
#include "sim/input/topology/link_facts.hpp"
#include "sim/text/scalars.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// What is left of `FromNodeId` or `node_a` is `from` or `a`.
std::string stem_of_end(std::string_view name) {
    std::string stem = normalized_name(name);
    for (const std::string_view filler : {"node", "router", "vertex", "site", "name", "id"}) {
        const std::size_t place = stem.find(filler);
        if (place != std::string::npos) stem.erase(place, filler.size());
    }
    // Alone, these are likelier to be nodes than the names of columns.
    const bool is_short = stem.size() == 1 && stem == normalized_name(name);
    return is_short ? "" : stem;
}

class HeaderNamer {
public:
    HeaderNamer(TableHead head, const Row& first_row)
        : header_{std::move(head)}, first_row_{&first_row} {
        const TableColumns columns = edge_list_columns();
        for (const Cell& cell : header_.head.cells) names_.push_back(column_of(cell.text, columns));
    }

    /// Our own names come first, so another is used only for a column that is still missing.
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
        claim("link delay", [&](std::size_t column) -> bool {
            if (unit_of_delay_name(text(column))) header_.delay_name = text(column);
            return !header_.delay_name.empty();
        });
        claim("link risks",
              [&](std::size_t column) -> bool { return names_risk_groups(text(column)); });
        claim("link metric",
              [&](std::size_t column) -> bool { return names_a_metric(text(column)); });
        name_ends();
        return has("from") && has("to") ? std::optional{header_} : std::nullopt;
    }

    std::size_t known() const {
        return names_.size() - static_cast<std::size_t>(std::ranges::count(names_, "")) -
               (header_.guessed_ends.empty() ? 0 : 2);
    }
    bool has_renamed_ends() const { return has_renamed_ends_; }
    bool has_ends_side_by_side() const {
        return std::ranges::find(names_, "to") - std::ranges::find(names_, "from") == 1;
    }

private:
    const std::string& text(std::size_t column) const { return header_.head.cells[column].text; }
    bool has(std::string_view name) const { return std::ranges::count(names_, name) > 0; }

    /// Gives the name to the first free column that fits, unless a column has it.
    bool claim(const std::string& name, const std::function<bool(std::size_t)>& fits) {
        if (has(name)) return false;
        for (std::size_t column = 0; column < names_.size(); ++column) {
            if (!names_[column].empty() || !fits(column)) continue;
            names_[column] = header_.head.cells[column].text = name;
            return true;
        }
        return false;
    }

    /// Whether the column holds directions, as Gephi's Type does and a Type of cable does not.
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

    void name_capacity() {
        if (has("capacity")) return;
        std::optional<std::size_t> best;
        for (const Cell& cell : header_.head.cells) {
            const std::optional<CapacityName> name = capacity_name(cell.text);
            if (!name || (best && *best <= name->rank)) continue;
            best = name->rank;
            header_.capacity_name = cell.text;
        }
        claim("other capacity", [&](std::size_t column) -> bool {
            return best && text(column) == header_.capacity_name;
        });
    }

    void name_ends() {
        const Words sources{"from",    "source", "src", "origin", "init", "start",
                            "ingress", "tail",   "a",   "u",      "1"};
        const Words targets{"to",  "target", "dst",  "dest", "destination", "tgt", "term",
                            "end", "egress", "head", "b",    "z",           "v",   "2"};
        const auto is_one_of = [&](const Words& stems) -> std::function<bool(std::size_t)> {
            return [&](std::size_t column) -> bool {
                return is_among(stem_of_end(text(column)), stems);
            };
        };
        has_renamed_ends_ |= claim("from", is_one_of(sources));
        has_renamed_ends_ |= claim("to", is_one_of(targets));
        const bool has_amounts = has("capacity") || has("other capacity") || has("demand");
        if (has("from") || has("to") || !has_amounts || names_.size() != first_row_->size()) return;
        const auto is_named = [&](std::size_t column) -> bool {
            if (text(column).empty() || parse_number(text(column))) return false;
            header_.guessed_ends +=
                (header_.guessed_ends.empty() ? "" : " and ") + in_quotes(text(column));
            return true;
        };
        claim("from", is_named);
        claim("to", is_named);
    }

    EdgeHeader header_;
    const Row* first_row_;
    std::vector<std::string> names_; ///< ours for each column, or empty
    bool has_renamed_ends_ = false;
};

/// Whether a row such as `node1 node2` is a link: it has a figure, or a name that comes again.
bool is_a_link_itself(const TextFile& file, const TableHead& head) {
    constexpr int rows_to_try = 60;
    const auto is_figure = [](const Cell& cell) -> bool {
        return parse_number(cell.text).has_value();
    };
    if (std::ranges::any_of(head.cells, is_figure)) return true;
    CsvScanner rows{file, head.rows_below.separator(), Comments::skipped};
    Row row;
    for (int tried = 0; tried < rows_to_try && rows.next(row); ++tried) {
        if (row.size() < 2 || row[0].line == head.cells[0].line) continue;
        const Words ends{row[0].text, row[1].text};
        if (is_among(head.cells[0].text, ends) || is_among(head.cells[1].text, ends)) return true;
    }
    return false;
}

class HeaderSearch {
public:
    void try_rows(const TextFile& file, char separator) {
        constexpr int rows_to_try = 30;
        TableHead head{{}, {file, separator, Comments::skipped}};
        // A title may stand above a table. Among words, only the first lines can be told from
        // prose.
        for (int row = 0; row < (separator == ' ' ? 3 : rows_to_try); ++row) {
            if (!head.rows_below.next(head.cells)) return;
            consider(file, head, false);
        }
    }

    /// The names in a comment may be separated otherwise than the rows are.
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
        HeaderNamer namer{head, first_row};
        const std::optional<EdgeHeader> header = namer.name_columns();
        if (!header || namer.known() <= known_) return;
        // Prose has "from" and "to" in it as well.
        const char separator = head.rows_below.separator();
        const bool fits_rows = first_row.size() == head.cells.size();
        if (!fits_rows && (is_comment || (separator == ' ' && !namer.has_ends_side_by_side())))
            return;
        if (separator == '\t' && first_row.size() == 1) return; // the rows have spaces
        if (!is_comment && namer.known() == 2 && namer.has_renamed_ends() &&
            is_a_link_itself(file, head))
            return;
        best_ = header;
        known_ = namer.known();
    }

    std::optional<EdgeHeader> best_;
    std::size_t known_ = 0;
};

} // namespace

TableColumns edge_list_columns() {
    return {
        {"from", "to", "id", "directed", "link label", "link delay", "link risks", "link metric"},
        {"capacity", "demand", "other capacity"},
        {"from", "to"},
        {{"source", "from"},
         {"src", "from"},
         {"target", "to"},
         {"dst", "to"},
         {"dest", "to"},
         {"destination", "to"},
         {"bandwidth", "capacity"}}};
}

std::optional<EdgeHeader> find_edge_header(const TextFile& file) {
    HeaderSearch search;
    for (const bool in_comments : {false, true}) {
        for (const char separator : table_separators) {
            try {
                if (!in_comments) search.try_rows(file, separator);
                for (const Value& line :
                     in_comments ? opening_comments(file) : std::vector<Value>{})
                    search.try_comment(file, line, separator);
            } catch (const InputError&) {
                continue; // the right separator will meet the same error
            }
        }
        if (search.best()) break;
    }
    return search.best();
}

} // namespace bidwidth
