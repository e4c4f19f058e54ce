#include "sim/input/decimal_mark.hpp"
#include "sim/input/names.hpp"
#include "sim/input/topology/capacity_name.hpp"
#include "sim/input/topology/formats.hpp"
#include "sim/input/topology/square_table.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace bidwidth {
namespace {

using MatrixEntryUser = std::function<void(NodeId from, NodeId to, const Value& amount)>;

/// Passes over the diagonal where it is 0. Returns the number of empty cells off it.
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
    const std::size_t empty = for_each_entry(
        table, draft.where, [&](NodeId from, NodeId to, const Value& amount) -> void {
            demands.add(from, to, amount, "Mb/s");
        });
    draft.demands = demands.finish(draft.where, notes);
    if (empty == 0) return;
    add_note(notes, draft.where, "empty cells are read as no demand ({} of them)", empty);
}

void read_matrix_links(const SquareTable& table, TopologyDraft& draft, Notes& notes) {
    std::map<std::pair<NodeId, NodeId>, Bandwidth> entries;
    for_each_entry(table, draft.where, [&](NodeId from, NodeId to, const Value& amount) -> void {
        if (lower_case(amount.text()) == "inf") return; // the distance where there is no link
        const Bandwidth capacity = read_capacity({amount, "an entry"}, "Mb/s");
        if (capacity.is_zero()) return;
        entries[{from, to}] = capacity;
        draft.links.push_back({from, to, capacity, {}, amount.where()});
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
    const bool is_adjacency = all_links(
        [](const DraftLink& link) -> bool { return link.capacity == Bandwidth::from_mbps(1); });
    for (DraftLink& link : draft.links) {
        if (is_adjacency) link.capacity.reset();
    }
    add_note(notes, draft.where, "this square matrix {}; {}", shape,
             is_adjacency ? "its ones are not read as capacities"
                          : "its entries are read as capacities in Mb/s");
}

} // namespace

bool looks_like_square_matrix(const TextFile& file) {
    return find_square_table(file).has_value();
}

TopologyDraft read_square_matrix(const TextFile& file, Wanted wanted, Notes& notes) {
    const std::optional<SquareTable> table = find_square_table(file);
    if (!table) throw InputError{file.start, "expected a row and a column for each node"};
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
