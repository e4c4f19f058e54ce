#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"

namespace bidwidth {
namespace {

/// What a cell after the two ends holds, as a heading would say it. Empty for a bare number, and
/// none for what a list without a header cannot have.
std::optional<std::string> heading_for(const std::string& cell) {
    if (is_blank_cell(cell) || is_number_cell(cell)) return "";
    if (cell.starts_with('{') && cell.ends_with('}')) return "attributes"; // NetworkX's dict
    if (is_digit(cell[0]) && delay_unit(trimmed(cell.substr(
                                 std::min(cell.find_first_not_of("0123456789.,"), cell.size())))))
        return "delay";
    return speed_in_label(cell) ? std::optional{"capacity"} : std::nullopt;
}

bool is_a_bare_link(const Row& row) {
    const auto is_a_name = [](const Cell& cell) -> bool {
        return !cell.text.empty() && !is_among(cell.text, {"-", "=", "{", "}", "[", "]"}) &&
               !is_a_date(cell.text) &&
               std::string_view{",;:"}.find(cell.text.back()) == std::string_view::npos &&
               cell.text.find_first_of("\t\n") == std::string::npos &&
               cell.text.find_first_of("*[") != 0;
    };
    return row.size() >= 2 && is_a_name(row[0]) && is_a_name(row[1]) &&
           std::ranges::all_of(std::span{row}.subspan(2), [](const Cell& cell) -> bool {
               return heading_for(cell.text).has_value();
           });
}

/// The rows of two names and numbers, without any title. Of the separators that give such rows it
/// takes the one that gives most columns, since Rocketfuel's names have commas in them.
std::vector<Head> bare_links_in(const TextFile& file) {
    std::vector<Head> best;
    for (const char separator : table_separators) {
        std::vector<Head> rows = first_rows({file, separator});
        const std::size_t width = rows.empty() ? 0 : rows.back().cells.size();
        const auto is_a_title = [&](const Head& row) -> bool {
            return row.cells.size() != width && !is_digit(row.cells[0].text[0]);
        };
        const bool has_a_title = !rows.empty() && is_a_title(rows[0]);
        if (has_a_title) rows.erase(rows.begin());
        const auto fits = [&](const Head& row) -> bool {
            return row.cells.size() == width && is_a_bare_link(row.cells);
        };
        // Up to two lines of counts may come first.
        const auto first = std::ranges::find_if(rows, [&](const Head& row) -> bool {
            return row.cells.size() >= width || !is_digit(row.cells[0].text[0]);
        });
        if (first == rows.end() || first - rows.begin() > 2 ||
            !std::all_of(first, rows.end(), fits))
            continue;
        // Without numbers, one pair of words is too little evidence, and so are pairs below a
        // title.
        const bool may_be_prose = width == 2 && !is_number_cell(rows.back().cells[1].text) &&
                                  (rows.size() == 1 || (has_a_title && separator == ' '));
        if (!may_be_prose && (best.empty() || width > best.back().cells.size()))
            best = std::move(rows);
    }
    return best;
}

/// Whether the first two columns may be something other than the ends: ids, or a matrix's entries.
bool has_another_reading(const std::vector<Head>& rows, const Row& headings) {
    const std::size_t width = headings.size();
    const auto are_numbers = [&](std::size_t column, std::size_t first = 0) -> bool {
        return std::ranges::all_of(std::span{rows}.subspan(first), [&](const Head& row) -> bool {
            return row.cells.size() < width || is_number_cell(row.cells[column].text);
        });
    };
    if (rows.size() > 2 && !is_number_cell(rows[0].cells[0].text) && are_numbers(0, 1) &&
        are_numbers(1, 1))
        return true; // a header
    if (width < 3 || !headings[2].text.empty() || !are_numbers(1)) return false;
    const auto counts_on = [&](const Head& one, const Head& next) -> bool {
        return one.cells.size() < width ||
               parse_number(next.cells[0].text) == parse_number(one.cells[0].text).value_or(0) + 1;
    };
    return width > 3 || !are_numbers(0) ||
           (rows.size() > 1 &&
            std::ranges::adjacent_find(rows, std::not_fn(counts_on)) == rows.end());
}

/// Headings for a list that has none.
Head bare_head(const TextFile& file, Wanted wanted, bool is_told) {
    const std::vector<Head> rows = bare_links_in(file);
    if (rows.empty())
        refuse_unknown_format(file.start, trimmed(file.text).empty() ? "the file is empty" : "");
    Head head{rows.back().cells, rows[0].rows};
    for (std::size_t position = 0; position < head.cells.size(); ++position) {
        std::string& heading = head.cells[position].text =
            position < 2 ? std::array{"from", "to"}.at(position) : "";
        for (const Head& row : rows) {
            if (heading.empty() && position < row.cells.size())
                heading = heading_for(row.cells[position].text).value_or("");
        }
    }
    if (wanted == Wanted::demands && head.cells.size() == 3) head.cells[2].text = "demand";
    if (!is_told && has_another_reading(rows, head.cells))
        throw InputError{file.start, "ambiguous_ends",
                         "no header says which of these {} columns are the ends; add one such as "
                         "from,to,capacity, or beside "
                         "`file` add `columns: {{from: 1, to: 2}}` or the like, or `format: "
                         "matrix`. A series of matrices is a `matrix_file`",
                         head.cells.size()};
    return head;
}

/// Takes the numbers of nodes and links that may precede the rows, in a line or two that are too
/// short for a link.
std::vector<Value> take_counts(Head& head, bool is_matrix_market) {
    std::vector<Value> counts;
    const std::vector<Head> rows = first_rows(head.rows);
    for (std::size_t row = 0; row + 1 < rows.size() && counts.size() < 2; ++row) {
        std::vector<Value> words;
        for (const Cell& cell : rows[row].cells) {
            for (const std::string_view word : split(cell.text, ' '))
                words.push_back(Value::text(std::string{word}, head.rows.where(cell)));
        }
        const bool is_short =
            words.size() <= 2 &&
            rows[row].cells.size() < std::min(head.cells.size(), rows.back().cells.size());
        if (!(is_short || is_matrix_market) ||
            !std::ranges::all_of(words, is_plain_decimal, text_of))
            break;
        counts.insert(counts.end(), words.begin(), words.end());
        head.rows = rows[row + 1].rows;
    }
    return counts;
}

void check_counts(const std::vector<Value>& counts, const TopologyDraft& draft, std::size_t rows) {
    const auto has = [&](std::size_t count) -> bool {
        return std::ranges::count(counts, std::to_string(count), text_of) > 0;
    };
    if (counts.empty() || has(rows) || (counts.size() == 1 && has(draft.nodes.size()))) return;
    counts[0].reject(
        "wrong_count",
        "this line looks like counts, but {} links between {} nodes follow; is the file cut short? "
        "Otherwise, fill in its cells, or start it with #",
        rows, draft.nodes.size());
}

/// Two numbers above pairs of numbers have the shape of a link, even where they count the rest.
void refuse_counts_as_a_link(const TopologyDraft& draft) {
    if (draft.links.size() < 4) return;
    std::set<NodeId> nodes;
    for (const DraftLink& link : std::span{draft.links}.subspan(1))
        nodes.insert({link.from, link.to});
    const DraftLink& first = draft.links[0];
    if (nodes.size() < draft.nodes.size() &&
        draft.nodes[first.from].name == std::to_string(nodes.size()) &&
        draft.nodes[first.to].name == std::to_string(draft.links.size() - 1))
        throw InputError{first.where, "possible_counts",
                         "this line could count the nodes and links, or be a link; start it "
                         "with #, or else add `columns: {from: 1, to: 2}` beside `file`"};
}

std::optional<Way> way_in(std::string_view cell) {
    const std::string word = letters_of(cell);
    if (is_among(word, {"directed", "oneway", "unidirectional"})) return Way::forward;
    return is_among(word, {"undirected", "mutual", "twoway", "bidirectional", "both"})
               ? std::optional{Way::both}
               : std::nullopt;
}

/// Unbinds the other names that mean our columns only in some tables.
void drop_false_friends(TableReader& table, const Head& head) {
    const std::vector<Head> rows = first_rows(head.rows);
    const bool has_capacities = table.binding_of("capacity") != nullptr;
    std::erase_if(table.bindings, [&](const Binding& one) -> bool {
        const auto has_a_way = [&](const Head& row) -> bool {
            return one.position < row.cells.size() && way_in(row.cells[one.position].text);
        };
        // Gephi's `Type` is a direction, but a `Type` may also be a kind of cable.
        return one.rank > 1 &&
               ((one.column->key == "directed" && std::ranges::none_of(rows, has_a_way)) ||
                (one.column->key == "demand" && has_capacities));
    });
}

void add_row(const Record& row, Wanted wanted, AttributedGraph& graph) {
    const Value& from = row.require("from").value;
    const Value& to = row.require("to").value;
    const std::array<NodeId, 2> ends = graph.ends_named(from, to);
    const Field* const demand = row.find("demand");
    if (demand != nullptr && !row.has("capacity"))
        return graph.draft.add_demand(ends[0], ends[1], demand->value);
    if (wanted == Wanted::demands) return;

    if (const Field* const dict = row.find("attributes"))
        return graph.add_edge(parse_yaml_option(dict->value.text(), dict->value.where())
                                  .with("source", from)
                                  .with("target", to));
    std::optional<Way> way;
    if (const Field* const flag = row.find("directed")) {
        const std::string& word = flag->value.text();
        way = way_in(word);
        if (!way) way = word == "1" || (word != "0" && read_flag(*flag)) ? Way::forward : Way::both;
    }
    graph.add_link(ends, row, way);
    if (const Field* const id = row.find("id")) graph.draft.links.back().name = id->value.text();
}

} // namespace

const InputColumns& edge_list_columns(Wanted wanted) {
    using enum InputColumn::Need;
    constexpr std::string_view fillers = "node router vertex site name id";
    static const InputColumns of_demands{
        {"from", CellKind::text, required,
         "source src | origin init start ingress tail a u 1 aend enda aside sidea", fillers},
        {"to", CellKind::text, required,
         "target dst dest destination | tgt term end egress head b z v 2 bend zend endb endz bside "
         "zside sideb sidez",
         fillers},
        {"demand", CellKind::rate, required, "traffic volume | bandwidth rate | *"}};
    static const InputColumns of_links = []() -> InputColumns {
        InputColumns all{of_demands[0],
                         of_demands[1],
                         {"demand", CellKind::rate, idle, "traffic volume"},
                         {"id", CellKind::text, idle},
                         {"directed", CellKind::text, optional, "direction | type edgetype"},
                         {"attributes", CellKind::text, idle}};
        all.insert(all.end(), link_columns().begin(), link_columns().end());
        return all;
    }();
    return wanted == Wanted::network ? of_links : of_demands;
}

TopologyDraft read_edge_list(const TextFile& file, std::optional<Head> found, Wanted wanted,
                             const FileOptions& options, Notes& notes) {
    Head head =
        found ? std::move(*found) : bare_head(file, wanted, !options.under("format").is_nothing());
    std::string comments;
    for (const Cell& comment : opening_comments(file)) comments += '\n' + lower_case(comment.text);
    const auto opens_with = [&](const char* words) -> bool {
        return comments.find(words) != std::string::npos;
    };
    const std::vector<Value> counts = take_counts(head, opens_with("\nmatrixmarket"));

    TableReader table{file, head, edge_list_columns(wanted), options};
    table.refuses_other_headers = true;
    drop_false_friends(table, head);
    // SNAP and KONECT say in a comment that a graph is directed.
    AttributedGraph graph{file.start,
                          opens_with("\ndirected graph") || opens_with("\nasym ")
                              ? Direction::directed
                              : Direction::undirected,
                          options};
    graph.draft.needs = table.survey(notes);
    std::size_t rows = 0;
    table.read([&](const Record& row) -> void {
        add_row(row, wanted, graph);
        ++rows;
    });
    check_counts(counts, graph.draft, rows);
    if (!found && counts.empty() && head.cells.size() == 2) refuse_counts_as_a_link(graph.draft);
    if (const auto bare = std::ranges::find(head.cells, "", &Cell::text);
        !found && bare != head.cells.end() && table.binding_of("capacity") == nullptr)
        graph.draft.add_need(
            file.start, "unnamed_column",
            fmt::format(
                "column {0} has no heading, and may be a capacity, a weight or a delay. Beside "
                "`file`, add "
                "`columns: {{from: 1, to: 2, capacity: {0}}}`, or without the capacity to skip it",
                1 + (bare - head.cells.begin())));
    return graph.finish(notes);
}

} // namespace bidwidth
