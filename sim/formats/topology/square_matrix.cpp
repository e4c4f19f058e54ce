#include "sim/formats/names.hpp"
#include "sim/formats/tables/csv_table.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_capacities.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace bidwidth {
namespace {

using MatrixEntryUser = std::function<void(NodeId from, NodeId to, const Value& amount)>;

/// The unit in the corner or the title, or else Mb/s.
std::string unit_of_entries(const SquareTable& table) {
    std::string words = table.corner + ' ' + table.title;
    std::ranges::replace_if(
        words,
        [](char letter) -> bool {
            return std::string_view{"()[]_,:"}.find(letter) != std::string_view::npos;
        },
        ' ');
    for (const std::string_view word : split(words, ' ')) {
        if (const std::optional<std::string> unit = rate_unit(word); unit && word.size() > 2)
            return *unit;
    }
    return "Mb/s";
}

/// Skips blank cells and zeros on the diagonal. Returns the number of blank cells off the diagonal.
std::size_t for_each_entry(const SquareTable& table, const Location& file,
                           const MatrixEntryUser& use) {
    DecimalMark decimal_mark{table.separator};
    for (const Row& row : table.rows) {
        for (const Cell& cell : row) decimal_mark.observe(cell.text);
    }
    std::size_t empty = table.rows.size() * (table.rows.size() - 1);
    for (std::size_t from = 0; from < table.rows.size(); ++from) {
        for (std::size_t to = 0; to < table.rows[from].size(); ++to) {
            const Cell& cell = table.rows[from][to];
            if (is_blank_cell(cell.text)) continue;
            const Location where = file.at(cell.line, cell.column);
            const Value amount = Value::text(decimal_mark.normalize(cell.text, where), where);
            if (from != to) --empty;
            if (from != to || !is_zero_rate(amount.text()))
                use(static_cast<NodeId>(from), static_cast<NodeId>(to), amount);
        }
    }
    return empty;
}

void read_matrix_demands(const SquareTable& table, TopologyDraft& draft, Notes& notes) {
    DemandCollector demands;
    const std::string unit = unit_of_entries(table);
    const std::size_t empty = for_each_entry(
        table, draft.where, [&](NodeId from, NodeId to, const Value& amount) -> void {
            demands.add(from, to, amount, unit);
        });
    draft.demands = demands.finish(draft.where, notes);
    if (empty == 0) return;
    add_note(notes, draft.where, "empty_demands", "empty cells are read as no demand ({} of them)",
             empty);
}

void read_matrix_links(const SquareTable& table, TopologyDraft& draft, Notes& notes) {
    std::map<std::pair<NodeId, NodeId>, Bandwidth> entries;
    const std::string unit = unit_of_entries(table);
    const std::string& what = table.corner.empty() ? table.title : table.corner;
    const bool are_not_capacities = unit_of_length_name(what) || unit_of_delay_name(what) ||
                                    names_a_metric(what) ||
                                    is_among(lower_case(what), {"cost", "weight"});
    for_each_entry(table, draft.where, [&](NodeId from, NodeId to, const Value& amount) -> void {
        if (lower_case(amount.text()) == "inf") return; // the distance where there is no link
        const Bandwidth capacity = read_capacity({amount, "an entry"}, unit);
        if (capacity.is_zero()) return;
        entries[{from, to}] = capacity;
        draft.links.push_back({from, to, capacity, {}, amount.where()});
        if (are_not_capacities)
            read_link_facts(Value::map({entry(what, amount)}), draft.links.back().facts,
                            draft.delay_notes);
    });
    drop_loops(draft, notes);
    const auto all_links = [&](const auto& test) -> bool {
        return std::ranges::all_of(draft.links, test);
    };
    const auto is_below = [](const DraftLink& link) -> bool { return link.from > link.to; };
    const bool is_symmetric = all_links([&](const DraftLink& link) -> bool {
        const auto mirror = entries.find({link.to, link.from});
        return mirror != entries.end() && mirror->second == link.capacity;
    });
    std::string_view shape = "is symmetric, so each pair is one undirected link";
    if (is_symmetric) {
        std::erase_if(draft.links, is_below);
    } else if (all_links(is_below) || all_links(std::not_fn(is_below))) {
        shape = "is a triangle, so each entry is an undirected link";
    } else {
        shape = "is not symmetric, so each entry is an arc from its row to its column";
        draft.direction = Direction::directed;
    }
    const bool is_adjacency = unit == "Mb/s" && all_links([](const DraftLink& link) -> bool {
                                  return link.capacity == Bandwidth::from_mbps(1);
                              });
    for (DraftLink& link : draft.links) {
        if (is_adjacency || are_not_capacities) link.capacity.reset();
    }
    add_note(notes, draft.where, "square_matrix",
             "this square matrix {}; its {} read as capacities{}", shape,
             is_adjacency ? "ones are not"
                          : (are_not_capacities ? "entries are not" : "entries are"),
             is_adjacency || are_not_capacities ? "" : " in " + unit);
}

} // namespace

TopologyDraft read_square_matrix(const TextFile& file, Wanted wanted, Notes& notes) {
    const std::optional<SquareTable> table = find_square_table(file);
    if (!table)
        throw InputError{file.start, "not_square", "expected a row and a column for each node"};
    if (!table->title.empty())
        add_note(notes, file.start, "title", "{} is taken as a title", in_quotes(table->title));
    TopologyDraft draft;
    draft.where = file.start;
    draft.has_numbered_nodes = table->names.empty();
    Names unique{"node"};
    for (const Cell& name : table->names)
        unique.add(name.text, file.start.at(name.line, name.column));
    for (std::size_t node = 0; node < table->rows.size(); ++node)
        draft.nodes.add(
            {table->names.empty() ? std::to_string(node) : table->names[node].text, {}, {}});
    if (wanted == Wanted::demands) {
        read_matrix_demands(*table, draft, notes);
    } else {
        read_matrix_links(*table, draft, notes);
    }
    return draft;
}

} // namespace bidwidth
