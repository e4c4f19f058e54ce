#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_attributes.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

constexpr InputColumn name_of_a_row{"its name"};
constexpr InputColumn matrix_entry{"an entry", CellKind::rate};

bool is_an_entry(const Cell& cell) {
    return is_blank_cell(cell.text) || is_number_cell(cell.text) ||
           lower_case(cell.text) == "inf" || (is_digit(cell.text[0]) && speed_in_label(cell.text));
}

/// The number of cells up to the last that is not empty.
std::size_t width_of(const Row& row) {
    std::size_t width = row.size();
    while (row[width - 1].text.empty()) --width;
    return width;
}

/// Reads `count` entries of each row, from the column `first` on. The cell before them is in the
/// last slot.
void read_entries(const Head& head, std::size_t first, std::size_t count, const std::string& unit,
                  const FileOptions& options, const std::function<void(const Record&)>& use) {
    std::vector<Binding> bindings;
    while (bindings.size() < count)
        bindings.push_back({{&matrix_entry, unit}, {}, first + bindings.size()});
    if (first > 0) bindings.push_back({{&name_of_a_row}, {}, first - 1});
    TableReader table{head, std::move(bindings), options};
    Notes none;
    table.survey(none);
    table.read(use);
}

/// A square whose first row names the columns, and whose other rows start with the same names.
std::optional<Square> named_square(std::span<const TopRow> rows) {
    Row top = rows[0].cells;
    top.resize(width_of(top));
    std::size_t side = 0;
    while (rows[1][side].empty()) ++side;
    const std::span<const Cell> entries = std::span{rows[1].cells}.subspan(side + 1);
    if (top.size() < side + 2 ||
        3 * std::ranges::count_if(entries, is_an_entry) < 2 * std::ssize(entries))
        return std::nullopt;

    std::set<std::string> names;
    for (const TopRow& row : rows.subspan(1)) names.insert(folded(row[side]));
    const auto has_a_row = [&](const Cell& name) -> bool {
        return names.contains(folded(name.text));
    };
    const Cell first = top[side];
    const bool lacks_a_corner = !first.text.empty() && (width_of(rows[1].cells) > top.size() ||
                                                        (!is_an_entry(first) && has_a_row(first)));
    top.erase(top.begin(),
              top.begin() + static_cast<std::ptrdiff_t>(side + (lacks_a_corner ? 0 : 1)));
    const auto shared = std::ranges::count_if(top, has_a_row);
    const auto most = std::min(std::ssize(names), std::ssize(top));
    // Numbers may agree by chance, as those of a list's first link do with the ends of the others.
    const bool is_clear =
        std::ranges::any_of(top, is_an_entry)
            ? shared == most && shared > 2 && (lacks_a_corner || !is_an_entry(first))
            : shared > 1 && 2 * shared >= most;
    if (first.text.empty() ? shared == 0 : !is_clear) return std::nullopt;
    Square square{{Row(side + 1 + top.size()), rows[0].rows},
                  top,
                  side + 1,
                  lacks_a_corner ? "" : first.text,
                  true};
    // Totals and remarks may follow the nodes' columns.
    const auto has_a_remark = [&](const TopRow& row) -> bool {
        return !is_an_entry({row[side + square.names.size()]});
    };
    while (square.names.size() > 1 && (is_a_total(square.names.back().text) ||
                                       (!has_a_row(square.names.back()) &&
                                        std::ranges::any_of(rows.subspan(1), has_a_remark))))
        square.names.pop_back();
    return square;
}

/// A square with names only above it, only beside it, or nowhere.
std::optional<Square> plain_square(std::span<const TopRow> rows, Wanted wanted, bool is_told) {
    const std::size_t width = rows[0].size();
    Square square{{Row(width), rows[0].from_here}, {}, 0};
    Row row;
    for (CsvScanner all = square.head.rows; square.names.size() <= width + 1 && all.next(row);)
        square.names.push_back(row[0]);
    const std::size_t height = square.names.size();
    if (height == width + 1) square = {{Row(width), rows[0].rows}, rows[0].cells, 0};
    if (height == width + 1) rows = rows.subspan(1);
    if (height == width) square.names.assign(width, {});
    square.first = height + 1 == width ? 1 : 0;
    if (square.first + square.names.size() != width) return std::nullopt;

    bool has_empty_diagonal = true;
    for (std::size_t node = 0; node < rows.size(); ++node) {
        // pandas numbers the columns. Any other numbers there are data.
        const Cell& name = square.names[node];
        const bool is_data =
            height != width && is_an_entry(name) && name.text != std::to_string(node);
        if (is_data || rows[node].size() != width ||
            !std::ranges::all_of(std::span{rows[node].cells}.subspan(square.first), is_an_entry))
            return std::nullopt;
        const std::string& own = rows[node][square.first + node];
        has_empty_diagonal &= is_blank_cell(own) || is_zero_rate(own);
    }
    const bool is_clear = wanted == Wanted::network ? has_empty_diagonal && width > 2
                                                    : has_empty_diagonal || width != 3;
    return is_told || is_clear || width * width > limits::values ? std::optional{square}
                                                                 : std::nullopt;
}

/// The first word of the corner or the title that fits, or nothing.
std::string word_among(const Square& square, bool (*fits)(std::string_view)) {
    std::string words = square.corner + ' ' + square.title;
    std::ranges::replace_if(
        words,
        [](char letter) -> bool {
            return std::string_view{"()[]_,:"}.find(letter) != std::string_view::npos;
        },
        ' ');
    for (const std::string_view word : split(words, ' ')) {
        if (fits(word)) return word.ends_with('S') ? lower_case(word) : std::string{word};
    }
    return "";
}

bool is_a_rate_unit(std::string_view word) {
    return word.size() > 2 && rate_unit(word);
}

bool hints_at_delays(std::string_view word) {
    return is_among(lower_case(word), {"ms", "rtt", "km", "miles", "delay", "delays", "latency",
                                       "latencies", "distance", "distances"});
}

/// The corner or the title may say that the entries are not capacities. Costs have no column.
Meaning meaning_of_entries(const Square& square, Wanted wanted, TopologyDraft& draft) {
    std::string caption = lower_case(square.corner.empty() ? square.title : square.corner);
    if (const std::size_t word = caption.find(" matrix"); word != std::string::npos)
        caption.erase(word, std::string_view{" matrix"}.size());
    Meaning named = meaning_of(caption, link_columns());
    const std::string unit = word_among(square, is_a_rate_unit);
    if (is_among(caption, {"cost", "weight"})) return {nullptr, unit};
    if (wanted == Wanted::demands) return {link_columns().data(), unit};
    if (named.column != nullptr && named.column->kind != CellKind::rate) return named;
    if (named.column == nullptr && unit.empty() && !word_among(square, hints_at_delays).empty())
        draft.add_need(draft.where, "unread_column",
                       "the entries may not be capacities; in the corner, write what they are, "
                       "such as `capacity (Mb/s)`, `delay (ms)` or `length (km)`");
    return {link_columns().data(), unit};
}

/// Symmetric and triangular matrices are undirected, and ones alone only say which links there are.
void settle_the_links(TopologyDraft& draft, bool has_a_unit) {
    using Entry = std::tuple<NodeId, NodeId, std::optional<Bandwidth>, std::optional<Delay>,
                             std::optional<double>>;
    std::array<std::set<Entry>, 2> halves;
    bool has_only_ones = !has_a_unit;
    for (const auto& [from, to, capacity, name, where, facts, is_a_return] : draft.links) {
        halves.at(from < to ? 0 : 1)
            .emplace(std::min(from, to), std::max(from, to), capacity, facts.delay,
                     facts.length ? facts.length : facts.metric);
        has_only_ones &= capacity == Bandwidth::from_mbps(1);
    }
    if (halves[0] == halves[1]) {
        std::erase_if(draft.links,
                      [](const DraftLink& link) -> bool { return link.from > link.to; });
    } else if (!halves[0].empty() && !halves[1].empty()) {
        draft.direction = Direction::directed;
    }
    if (!has_only_ones) return;
    for (DraftLink& link : draft.links) link.capacity.reset();
}

} // namespace

std::optional<Square> find_square(const TextFile& file, Wanted wanted, bool is_told,
                                  bool has_a_header) {
    for (const char separator : table_separators) {
        const FirstRows sample = first_rows({file, separator});
        std::span<const TopRow> rows = sample;
        std::string title;
        // A title is narrower than the table below it.
        for (; rows.size() > 1 &&
               width_of(rows[0].cells) + 1 < std::max<std::size_t>(3, width_of(rows.back().cells));
             rows = rows.subspan(1)) {
            for (const Cell& cell : rows[0].cells) title += cell.text + ' ';
        }
        std::optional<Square> square = rows.size() > 1 ? named_square(rows) : std::nullopt;
        if (!square && !has_a_header && rows.size() > 1)
            square = plain_square(rows, wanted, is_told);
        if (square) square->title = trimmed(title);
        if (square) return square;
    }
    return std::nullopt;
}

TopologyDraft read_square(const Square& square, Wanted wanted, const FileOptions& options) {
    const CsvScanner& rows = square.head.rows;
    TopologyDraft draft{rows.where({})};
    const std::size_t size = square.names.size();
    if (size * size > limits::values)
        draft.where.reject("limit",
                           "this matrix has more than the limit of {} cells; list its entries in "
                           "rows of from, to and capacity",
                           limits::values);
    draft.has_numbered_nodes = square.names[0].line == 0;
    Names names{"node"};
    for (Cell name : square.names) {
        if (draft.has_numbered_nodes) name.text = std::to_string(names.size());
        names.add(read_name({rows.value_of(name), "a column's heading"}), rows.where(name));
        draft.nodes.add({name.text, {}, {}});
    }

    const Meaning meaning = meaning_of_entries(square, wanted, draft);
    Record link;
    link.slots.push_back({meaning.column != nullptr ? meaning.column->key : "", {}});
    const auto add = [&](NodeId from, NodeId to, const Field& entry) -> void {
        const std::string& text = entry.value.text();
        if (text.empty() || parse_number(text.substr(0, text.find(' '))) == 0.0) return;
        if (wanted == Wanted::demands) return draft.add_demand(from, to, entry.value);
        if (from == to || lower_case(text) == "inf") return; // the distance where there is no link
        draft.links.push_back({from, to, {}, {}, entry.value.where()});
        link.slots[0].field = entry;
        read_link(link, draft);
    };
    Names seen{"row"};
    read_entries(square.head, square.first, size, meaning.unit, options,
                 [&](const Record& row) -> void {
                     std::size_t from = seen.size();
                     if (square.is_named_twice)
                         from = names.look_up(row.require("its name").value, "this row");
                     seen.add(draft.nodes[static_cast<NodeId>(from)].name, row.where);
                     for (const NodeId to : draft.nodes.ids())
                         add(static_cast<NodeId>(from), to, row.slots[index_of(to)].field);
                 });
    for (const Cell& name : square.names) {
        if (square.is_named_twice && !seen.find(name.text))
            rows.where(name).reject("cut_short", "{} has no row; is the file cut short?",
                                    in_quotes(name.text));
    }
    std::ranges::stable_sort(draft.demands, {}, &Demand::from);
    std::ranges::stable_sort(draft.links, {}, &DraftLink::from);
    settle_the_links(draft, !meaning.unit.empty());
    return draft;
}

std::vector<TrafficMatrix> read_matrix_lines(const TextFile& file, std::size_t nodes,
                                             const FileOptions& options) {
    std::vector<TrafficMatrix> matrices;
    std::size_t entries = 0;
    const auto add_matrix = [&](const Record& row) -> void {
        TopologyDraft one;
        for (std::size_t entry = 0; entry < nodes * nodes; ++entry) {
            const Value& volume = row.slots[entry].field.value;
            one.add_demand(static_cast<NodeId>(entry / nodes), static_cast<NodeId>(entry % nodes),
                           volume);
        }
        entries += matrices.emplace_back(std::move(one.demands)).size();
        if (entries > limits::bidders)
            row.where.reject("limit", "more than the limit of {} entries", limits::bidders);
    };
    for (const char separator : table_separators) {
        // With two nodes, four numbers are more likely a row of an edge list.
        const FirstRows rows =
            nodes > 2 && matrices.empty() ? first_rows({file, separator}) : FirstRows{};
        if (rows.empty()) continue;
        const std::span<const Cell> cells{rows[0].cells.data(), width_of(rows[0].cells)};
        const auto stamps =
            static_cast<std::size_t>(std::ranges::find_if(cells, is_an_entry) - cells.begin());
        if (stamps <= 2 && cells.size() == stamps + (nodes * nodes) &&
            std::ranges::all_of(cells.subspan(stamps), is_an_entry))
            read_entries({Row(cells.size()), rows[0].from_here}, stamps, nodes * nodes, "", options,
                         add_matrix);
    }
    return matrices;
}

} // namespace bidwidth
