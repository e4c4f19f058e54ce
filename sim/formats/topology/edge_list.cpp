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
    if (std::string_view unit = cell; take_number(unit) && delay_unit(trimmed(unit)))
        return "delay";
    return speed_in_label(cell) ? std::optional{"capacity"} : std::nullopt;
}

bool is_a_bare_link(const Row& row) {
    const auto is_a_name = [](const std::string& text) -> bool {
        return !text.empty() && text != "-" && text.find_first_of("\t\n{}") == std::string::npos &&
               text.find_first_of("*[=") != 0 && text.find_last_of(",;:") != text.size() - 1 &&
               !is_a_date(text);
    };
    const auto is_known = [](const Cell& cell) -> bool {
        return heading_for(cell.text).has_value();
    };
    return is_a_name(row[0].text) && is_a_name(row[1].text) &&
           std::all_of(row.begin() + 2, row.end(), is_known);
}

bool is_prose_or_csv(const TopRow& row) {
    return row.size() > 2 || (row.size() == 1 && row[0].find_first_of(",;|") != std::string::npos);
}

/// The rows of two names and numbers, without any title. Of the separators that give such rows it
/// takes the one that gives most columns, since Rocketfuel's names have commas in them.
FirstRows bare_links_in(const TextFile& file) {
    FirstRows best;
    for (const char separator : table_separators) {
        FirstRows rows = first_rows({file, separator});
        const std::size_t width = rows.empty() ? 0 : rows.back().size();
        // Without numbers, one pair of words is too little evidence, and so are pairs below a
        // title.
        if (width < 2 || (width == 2 && !is_number_cell(rows.back()[1]) &&
                          (rows.size() == 1 || (separator == ' ' && is_prose_or_csv(rows[0])))))
            continue;
        if (rows[0].size() != width && !is_digit(rows[0][0][0])) rows.erase(rows.begin());
        const auto fits = [&](const TopRow& row) -> bool {
            const bool may_be_counts = &row < &rows.back() && &row - rows.data() < 2 &&
                                       row.size() < width && is_digit(row[0][0]);
            return may_be_counts || (row.size() == width && is_a_bare_link(row.cells));
        };
        if (std::ranges::all_of(rows, fits) && (best.empty() || width > best.back().size()))
            best = std::move(rows);
    }
    return best;
}

/// Whether the first row may be a header, or the first two columns something other than the ends.
bool has_another_reading(FirstRows rows, const Row& headings) {
    std::erase_if(rows, [&](const TopRow& row) -> bool { return row.size() < headings.size(); });
    std::array<std::size_t, 2> numbers{};
    bool counts_the_rows = rows.size() > 1;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (const std::size_t end : {0U, 1U})
            numbers.at(end) += is_number_cell(rows[row][end]) ? 1U : 0U;
        counts_the_rows &= parse_number(rows[row][0]) ==
                           parse_number(rows[0][0]).value_or(0) + static_cast<double>(row);
    }
    if (rows.size() > 2 && !is_number_cell(rows[0][0]) && numbers[0] + 1 == rows.size() &&
        numbers[1] == numbers[0])
        return true;
    return headings.size() > 2 && headings[2].text.empty() && numbers[1] == rows.size() &&
           (headings.size() > 3 || numbers[0] == 0 || counts_the_rows);
}

/// Headings for a list that has none.
Head bare_head(const TextFile& file, Wanted wanted, bool is_told) {
    const FirstRows rows = bare_links_in(file);
    if (rows.empty())
        refuse_unknown_format(file.start, trimmed(file.text).empty() ? "the file is empty" : "");
    Head head{{{"from"}, {"to"}}, rows[0].from_here};
    while (head.cells.size() < rows.back().size()) {
        std::string heading = wanted == Wanted::demands && head.cells.size() == 2 ? "demand" : "";
        for (const TopRow& row : rows)
            heading = heading.empty() ? heading_for(row[head.cells.size()]).value_or("") : heading;
        head.cells.push_back({heading});
    }
    if (!is_told && has_another_reading(rows, head.cells))
        file.start.reject("ambiguous_ends",
                          "no header says which columns are the ends; add one such as "
                          "from,to,capacity, or beside `file` add `columns: {{from: 1, to: 2}}` or "
                          "the like, or `format: matrix`. A series of matrices is a `matrix_file`");
    return head;
}

/// Takes the numbers of nodes and links that may precede the rows, in lines too short for a link.
std::vector<Value> take_counts(Head& head, bool is_matrix_market) {
    std::vector<Value> counts;
    const FirstRows rows = first_rows(head.rows);
    for (auto row = rows.begin(); row != rows.end() && counts.size() < 2; ++row) {
        const std::string line{trimmed(fmt::format("{} {} {}", (*row)[0], (*row)[1], (*row)[2]))};
        const bool is_short =
            row->size() < std::min({std::size_t{3}, head.cells.size(), rows.back().size()});
        if (!(is_short || is_matrix_market) ||
            !std::ranges::all_of(split(line, ' '), is_plain_decimal))
            break;
        for (const std::string_view word : split(line, ' '))
            counts.push_back(Value::text(std::string{word}, head.rows.where(row->cells[0])));
        head.rows = row->rows;
    }
    return counts;
}

/// Checks the counts. In a list of pairs they have the shape of a link, and so have two readings.
void check_counts(const std::vector<Value>& counts, const TopologyDraft& draft, std::size_t rows,
                  bool is_of_pairs) {
    const auto has = [&](std::size_t count) -> bool {
        return std::ranges::count(counts, std::to_string(count), text_of) > 0;
    };
    if (!counts.empty() && !has(rows) && (counts.size() > 1 || !has(draft.nodes.size())))
        counts[0].reject("wrong_count",
                         "this line looks like counts, but {} links between {} nodes follow; is "
                         "the file cut short? Otherwise, fill in its cells, or start it with #",
                         rows, draft.nodes.size());
    if (!is_of_pairs || !counts.empty() || draft.links.size() < 4) return;
    std::set<NodeId> nodes;
    for (const DraftLink& link : std::span{draft.links}.subspan(1))
        nodes.insert({link.from, link.to});
    const std::string first =
        draft.nodes[draft.links[0].from].name + ' ' + draft.nodes[draft.links[0].to].name;
    if (nodes.size() < draft.nodes.size() && first == fmt::format("{} {}", nodes.size(), rows - 1))
        draft.links[0].where.reject(
            "possible_counts", "this line could count the nodes and links, or be a link; start it "
                               "with #, or else add `columns: {{from: 1, to: 2}}` beside `file`");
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
    const FirstRows rows = first_rows(head.rows);
    const bool has_capacities = table.binding_of("capacity") != nullptr;
    std::erase_if(table.bindings, [&](const Binding& one) -> bool {
        const auto has_a_way = [&](const TopRow& row) -> bool {
            return way_in(row[one.position]).has_value();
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
    const Field* const flag = row.find("directed");
    std::optional<Way> way = flag != nullptr ? way_in(flag->value.text()) : std::nullopt;
    if (flag != nullptr && !way) way = declared_way(flag->value);
    graph.add_link(ends, row, way);
    if (const Field* const id = row.find("id")) graph.draft.links.back().name = id->value.text();
}

} // namespace

InputColumns edge_list_columns(Wanted wanted) {
    using enum Presence;
    constexpr std::string_view fillers = "node router vertex site name id";
    InputColumns all{{"from", CellKind::text, required,
                      "source src | origin init start ingress tail a u 1 aend enda aside sidea",
                      fillers},
                     {"to", CellKind::text, required,
                      "target dst dest destination | tgt term end egress head b z v 2 bend zend "
                      "endb endz bside zside sideb sidez",
                      fillers},
                     {"demand", CellKind::rate, required, "traffic volume | bandwidth rate | *"}};
    if (wanted == Wanted::demands) return all;
    all.back() = {"demand", CellKind::rate, idle, "traffic volume"};
    all.push_back({"id", CellKind::text, idle});
    all.push_back({"directed", CellKind::text, optional, "direction | type edgetype"});
    all.push_back({"attributes", CellKind::text, idle});
    all.insert(all.end(), link_columns().begin(), link_columns().end());
    return all;
}

TopologyDraft read_edge_list(const TextFile& file, std::optional<Head> found, Wanted wanted,
                             const FileOptions& options, Notes& notes) {
    Head head =
        found ? std::move(*found) : bare_head(file, wanted, !options.keys["format"].is_nothing());
    std::string comments;
    for (const Cell& comment : opening_comments(file)) comments += '\n' + lower_case(comment.text);
    const auto opens_with = [&](const char* words) -> bool {
        return comments.find(words) != std::string::npos;
    };
    const std::vector<Value> counts = take_counts(head, opens_with("\nmatrixmarket"));

    const InputColumns columns = edge_list_columns(wanted);
    TableReader table{file, head, columns, options};
    drop_false_friends(table, head);
    // SNAP and KONECT say in a comment that a graph is directed.
    const bool is_directed = opens_with("\ndirected graph") || opens_with("\nasym ");
    AttributedGraph graph{file.start, is_directed ? Direction::directed : Direction::undirected,
                          options};
    graph.draft.needs = table.survey(notes);
    std::size_t rows = 0;
    table.read([&](const Record& row) -> void {
        add_row(row, wanted, graph);
        ++rows;
    });
    check_counts(counts, graph.draft, rows, !found && head.cells.size() == 2);
    if (const auto bare = std::ranges::find(head.cells, "", &Cell::text);
        !found && bare != head.cells.end() && table.binding_of("capacity") == nullptr)
        graph.draft.add_need(
            file.start, "unnamed_column",
            "column {0} has no heading, and may be a capacity, a weight or a delay. Beside `file`, "
            "add `columns: {{from: 1, to: 2, capacity: {0}}}`, or without the capacity to skip it",
            1 + (bare - head.cells.begin()));
    return graph.finish(notes);
}

} // namespace bidwidth
