#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_attributes.hpp"
#include "sim/model/limits.hpp"

#include <map>

namespace bidwidth {
namespace {

constexpr InputColumn name_of_a_row{"its name"};
constexpr InputColumn matrix_entry{"an entry", CellKind::rate};

bool is_an_entry(const Cell& cell) {
    return is_blank_cell(cell.text) || is_number_cell(cell.text) ||
           lower_case(cell.text) == "inf" || speed_in_label(cell.text);
}

/// The number of cells up to the last that is not empty.
std::size_t width_of(const Row& row) {
    std::size_t width = row.size();
    while (row[width - 1].text.empty()) --width;
    return width;
}

/// A table with `count` entries in each row, from the column `first` on. The cell before them is in
/// the last slot.
TableReader table_of_entries(const CsvScanner& rows, std::size_t first, std::size_t count,
                             std::size_t width, const std::string& unit,
                             const FileOptions& options) {
    std::vector<Binding> bindings;
    for (std::size_t entry = 0; entry < count; ++entry)
        bindings.push_back({{&matrix_entry, unit}, {}, first + entry});
    if (first > 0) bindings.push_back({{&name_of_a_row}, {}, first - 1});
    TableReader table{{Row(width), rows}, std::move(bindings), options};
    Notes none;
    table.survey(none);
    return table;
}

/// A square whose first row names the columns, and whose other rows start with the same names.
std::optional<Square> named_square(std::span<const Head> rows) {
    const Row& top = rows[0].cells;
    const Row& next = rows[1].cells;
    const auto side = static_cast<std::size_t>(
        std::ranges::find_if(next, [](const Cell& cell) -> bool { return !cell.text.empty(); }) -
        next.begin());
    if (width_of(top) < side + 2 ||
        2 * std::ranges::count_if(std::span{next}.subspan(side + 1), is_an_entry) + 1 <
            std::ssize(next) - static_cast<std::ptrdiff_t>(side))
        return std::nullopt;
    std::set<std::string> names;
    for (const Head& row : rows.subspan(1))
        names.insert(side < row.cells.size() ? folded(row.cells[side].text) : "");
    const bool is_a_number = is_number_cell(top[side].text);
    const bool lacks_a_corner =
        !top[side].text.empty() && (width_of(next) > width_of(top) ||
                                    (!is_a_number && names.contains(folded(top[side].text))));
    Square square{rows[1].rows,
                  {top.begin() + static_cast<std::ptrdiff_t>(side + (lacks_a_corner ? 0 : 1)),
                   top.begin() + static_cast<std::ptrdiff_t>(width_of(top))},
                  side + 1,
                  lacks_a_corner ? "" : top[side].text,
                  true};
    const auto shared = std::ranges::count_if(square.names, [&](const Cell& name) -> bool {
        return !name.text.empty() && names.contains(folded(name.text));
    });
    const bool are_its_rows =
        shared >= (top[side].text.empty() ? 1 : 2) &&
        2 * shared >= std::min(std::ssize(rows) - 1, std::ssize(square.names));
    // Numbers may agree by chance, as those of a list's first link do with the ends of the others.
    const bool is_by_chance = std::ranges::any_of(square.names, is_number_cell, &Cell::text) &&
                              !top[side].text.empty() &&
                              (shared < std::min(std::ssize(rows) - 1, std::ssize(square.names)) ||
                               (is_a_number && !lacks_a_corner) || shared < 3);
    return are_its_rows && !is_by_chance ? std::optional{square} : std::nullopt;
}

/// A square with names only above it, only beside it, or nowhere.
std::optional<Square> plain_square(std::span<const Head> rows, Wanted wanted, bool is_told) {
    const Row& top = rows[0].cells;
    std::size_t count = 0;
    Row row;
    Square square{rows[0].rows, {}, 0};
    for (CsvScanner all = rows[0].rows; count <= top.size() + 1 && all.next(row); ++count)
        square.names.push_back(row[0]);
    const bool has_names_above = count == top.size() + 1;
    square.first = count + 1 == top.size() ? 1 : 0;
    if (has_names_above) square = {rows[1].rows, top, 0};
    if (count == top.size()) square.names.clear();
    const std::size_t size = top.size() - square.first;
    if (count != size + (has_names_above ? 1 : 0) || size < 2) return std::nullopt;

    bool has_empty_diagonal = true;
    for (std::size_t node = 0; node + (has_names_above ? 1 : 0) < rows.size(); ++node) {
        const Row& cells = rows[node + (has_names_above ? 1 : 0)].cells;
        // pandas numbers the columns. Any other numbers there are data.
        const bool has_data_for_a_name = !square.names.empty() && is_an_entry(square.names[node]) &&
                                         square.names[node].text != std::to_string(node);
        if (cells.size() != top.size() || has_data_for_a_name ||
            !std::ranges::all_of(std::span{cells}.subspan(square.first), is_an_entry))
            return std::nullopt;
        has_empty_diagonal &= is_blank_cell(cells[square.first + node].text) ||
                              is_zero_rate(cells[square.first + node].text);
    }
    if (square.names.empty()) square.names.resize(size);
    const bool may_be_a_list = wanted == Wanted::network ? !has_empty_diagonal || top.size() == 2
                                                         : !has_empty_diagonal && top.size() == 3;
    return is_told || !may_be_a_list ? std::optional{square} : std::nullopt;
}

/// The unit of bandwidth that the corner or the title has as a word.
std::string unit_among(std::string words) {
    std::ranges::replace_if(
        words,
        [](char letter) -> bool {
            return std::string_view{"()[]_,:"}.find(letter) != std::string_view::npos;
        },
        ' ');
    for (const std::string_view word : split(words, ' ')) {
        if (word.size() > 2 && rate_unit(word))
            return word.ends_with('S') ? lower_case(word) : std::string{word};
    }
    return "";
}

/// Symmetric and triangular matrices are undirected, and ones alone only say which links there are.
void settle_the_links(TopologyDraft& draft, bool has_a_unit) {
    std::map<std::pair<NodeId, NodeId>, const DraftLink*> entries;
    for (const DraftLink& link : draft.links) entries[{link.from, link.to}] = &link;
    const auto all_links = [&](const auto& test) -> bool {
        return std::ranges::all_of(draft.links, test);
    };
    const auto is_below = [](const DraftLink& link) -> bool { return link.from > link.to; };
    if (all_links([&](const DraftLink& link) -> bool {
            const auto mirror = entries.find({link.to, link.from});
            return mirror != entries.end() && mirror->second->capacity == link.capacity &&
                   mirror->second->facts.length == link.facts.length &&
                   mirror->second->facts.delay == link.facts.delay &&
                   mirror->second->facts.metric == link.facts.metric;
        })) {
        std::erase_if(draft.links, is_below);
    } else if (!all_links(is_below) && !all_links(std::not_fn(is_below))) {
        draft.direction = Direction::directed;
    }
    if (has_a_unit || !all_links([](const DraftLink& link) -> bool {
            return link.capacity == Bandwidth::from_mbps(1);
        }))
        return;
    for (DraftLink& link : draft.links) link.capacity.reset();
}

} // namespace

std::optional<Square> find_square(const TextFile& file, Wanted wanted, bool is_told,
                                  bool has_a_header) {
    for (const bool is_named : {true, false}) {
        for (const char separator : table_separators) {
            const std::vector<Head> rows = first_rows({file, separator});
            std::string title;
            for (std::size_t top = 0; top + 1 < rows.size() && (is_named || !has_a_header); ++top) {
                const Row& cells = rows[top].cells;
                std::optional<Square> square =
                    is_named ? named_square(std::span{rows}.subspan(top))
                             : plain_square(std::span{rows}.subspan(top), wanted, is_told);
                if (square) square->title = trimmed(title);
                if (square) return square;
                // A title is narrower than the table below it.
                if (width_of(cells) >= std::max<std::size_t>(2, width_of(rows.back().cells)) &&
                    (separator != ' ' || is_an_entry(cells.back())))
                    break;
                for (const Cell& cell : cells) title += cell.text + ' ';
            }
        }
    }
    return std::nullopt;
}

TopologyDraft read_square(const TextFile& file, const Square& square, Wanted wanted,
                          const FileOptions& options) {
    TopologyDraft draft;
    draft.where = file.start;
    const std::size_t size = square.names.size() - (is_a_total(square.names.back().text) ? 1 : 0);
    if (size * size > limits::values)
        throw InputError{file.start, "limit",
                         "this matrix has more than the limit of {} cells; list its entries in "
                         "rows of from, to and capacity",
                         limits::values};
    draft.has_numbered_nodes = square.names[0].line == 0;
    Names names{"node"};
    for (const Cell& name : std::span{square.names}.first(size)) {
        const std::string text =
            draft.has_numbered_nodes
                ? std::to_string(names.size())
                : read_name({square.rows.value_of(name), "a column's heading"});
        names.add(text, square.rows.where(name));
        draft.nodes.add({text, {}, {}});
    }

    // The corner or the title may say that the entries are not capacities.
    const std::string& caption = square.corner.empty() ? square.title : square.corner;
    const Meaning meaning = meaning_of(caption, link_columns());
    const bool is_a_rate = wanted == Wanted::demands || meaning.column == nullptr ||
                           meaning.column->kind == CellKind::rate;
    const std::string unit =
        is_a_rate ? unit_among(square.corner + ' ' + square.title) : meaning.unit;
    Record link{};
    link.slots.push_back({is_a_rate ? "capacity" : meaning.column->key, {}});
    if (is_among(lower_case(caption), {"cost", "weight"})) link.slots[0].key = "";

    Names seen{"row"};
    table_of_entries(square.rows, square.first, size, square.first + square.names.size(), unit,
                     options)
        .read([&](const Record& row) -> void {
            const auto from = static_cast<NodeId>(
                square.is_named_twice
                    ? names.look_up(row.require(name_of_a_row.key).value, "this row")
                    : seen.size());
            seen.add(draft.nodes[from].name, row.where);
            for (const NodeId to : draft.nodes.ids()) {
                const Field& entry = link.slots[0].field = row.slots[index_of(to)].field;
                const bool is_empty = entry.value.is_nothing() ||
                                      parse_number(split(entry.value.text(), ' ')[0]) == 0.0;
                if (is_empty ||
                    (wanted == Wanted::network && lower_case(entry.value.text()) == "inf"))
                    continue;
                if (wanted == Wanted::demands) {
                    draft.add_demand(from, to, entry.value);
                    continue;
                }
                draft.links.push_back({from, to, {}, {}, entry.value.where()});
                read_link(link, draft);
            }
        });
    for (const Cell& name : std::span{square.names}.first(square.is_named_twice ? size : 0)) {
        if (!seen.find(name.text))
            square.rows.value_of(name).reject("cut_short", "{} has no row; is the file cut short?",
                                              in_quotes(name.text));
    }
    std::ranges::stable_sort(draft.demands, {}, &Demand::from);
    std::ranges::stable_sort(draft.links, {}, &DraftLink::from);
    std::erase_if(draft.links, [](const DraftLink& one) -> bool { return one.from == one.to; });
    settle_the_links(draft, !unit.empty());
    return draft;
}

std::vector<TrafficMatrix> read_matrix_lines(const TextFile& file, std::size_t nodes,
                                             const FileOptions& options) {
    std::vector<TrafficMatrix> matrices;
    for (const char separator : table_separators) {
        // With two nodes, four numbers are more likely a row of an edge list.
        const std::vector<Head> rows =
            nodes > 2 ? first_rows({file, separator}) : std::vector<Head>{};
        if (rows.empty() || width_of(rows[0].cells) < nodes * nodes) continue;
        const std::span<const Cell> cells{rows[0].cells.data(), width_of(rows[0].cells)};
        const std::size_t stamps = cells.size() - (nodes * nodes);
        if (stamps > 2 || std::ranges::any_of(cells.first(stamps), is_an_entry) ||
            !std::ranges::all_of(cells.subspan(stamps), is_an_entry))
            continue;
        std::size_t entries = 0;
        table_of_entries(rows[0].rows, stamps, nodes * nodes, cells.size(), "", options)
            .read([&](const Record& row) -> void {
                TopologyDraft one;
                for (std::size_t entry = 0; entry < nodes * nodes; ++entry)
                    one.add_demand(static_cast<NodeId>(entry / nodes),
                                   static_cast<NodeId>(entry % nodes),
                                   row.slots[entry].field.value);
                entries += matrices.emplace_back(std::move(one.demands)).size();
                if (entries > limits::bidders)
                    throw InputError{
                        row.where, "limit",
                        "the matrices up to here have more than the limit of {} entries",
                        limits::bidders};
            });
        break;
    }
    return matrices;
}

} // namespace bidwidth
