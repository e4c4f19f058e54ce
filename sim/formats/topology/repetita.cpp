#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_attributes.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <functional>

namespace bidwidth {
namespace {

using Cells = std::span<const Value>;

/// Reads TITLE COUNT, a line of column names, and COUNT records. A record starts with its label,
/// which may contain blanks.
void read_section(LineScanner& lines, const Location& file, std::string_view title,
                  std::size_t columns, const std::function<void(Cells)>& use) {
    std::vector<Value> words;
    if (!lines.next(words))
        file.reject("cut_short", "the section {} is missing; is the file cut short?", title);
    if (words.size() != 2 || words[0].text() != title)
        words[0].reject("syntax", "expected {} and a count; is the count above right?", title);
    const Value count = words[1];
    const std::uint64_t records = read_whole({count, "the count"}, 0, limits::values);
    lines.next(words);
    for (std::uint64_t record = 0; record < records; ++record) {
        if (!lines.next(words))
            count.reject("cut_short", "only {} of these {} lines follow; is the file cut short?",
                         record, records);
        if (words.size() < columns) words[0].reject("syntax", "expected {} columns", columns);
        const std::size_t last_of_label = words.size() - columns;
        std::string label = words[0].text();
        for (std::size_t word = 1; word <= last_of_label; ++word) label += ' ' + words[word].text();
        words[last_of_label] = Value::text(label, words[0].where());
        use(Cells{words}.last(columns));
    }
}

void require_end(LineScanner& lines) {
    std::vector<Value> words;
    if (lines.next(words))
        words[0].reject("wrong_count", "more lines follow than the count above says; correct it");
}

NodeId node_at(const Value& position, std::size_t node_count) {
    if (node_count == 0) position.reject("no_nodes", "there are no nodes");
    return static_cast<NodeId>(read_whole({position, "a node's position"}, 0, node_count - 1));
}

/// The format gives delays no unit. Its converter computed microseconds from coordinates, but other
/// files have milliseconds. So microseconds are taken only where the coordinates bear them out.
void check_the_delays(TopologyDraft& draft) {
    std::ptrdiff_t balance = 0;
    for (const DraftLink& link : draft.links) {
        const Coordinates from = draft.nodes[link.from].position.value();
        const Coordinates to = draft.nodes[link.to].position.value();
        if (from == Coordinates{} || to == Coordinates{} || from == to || !link.facts.delay)
            continue;
        // Light needs 3.3 microseconds for a km. Some files swap the axes, so both ways are tried.
        const double km = std::min(km_between(from, to), km_between({from.latitude, from.longitude},
                                                                    {to.latitude, to.longitude}));
        balance += 1000 * link.facts.delay->ms() > km ? 1 : -1;
    }
    if (balance > 0) return;
    for (DraftLink& link : draft.links) link.facts.delay.reset();
    draft.doubt_on_delays = {
        draft.where, "delay_unit",
        "its delays could be in microseconds or in milliseconds; beside `file`, add `columns: "
        "{delay: delay (us)}` or `columns: {delay: delay (ms)}`"};
}

} // namespace

TopologyDraft read_repetita_graph(const TextFile& file, const FileOptions& options, Notes& notes) {
    TopologyDraft draft{file.start, "", Direction::directed};
    IdVector<NodeId, std::string> positions;
    LineScanner lines{file, ""};
    read_section(lines, file.start, "NODES", 3, [&](Cells node) -> void {
        positions.add(std::to_string(positions.size()));
        draft.nodes.add({node[0].text(),
                         Coordinates{read_number({node[1], "x"}), read_number({node[2], "y"})},
                         {}});
    });
    const std::string unit = meaning_of("delay", link_columns(), options).unit;
    read_section(lines, file.start, "EDGES", 6, [&](Cells arc) -> void {
        draft.links.push_back({node_at(arc[1], positions.size()),
                               node_at(arc[2], positions.size()),
                               read_bandwidth_or_none({arc[4], "bw"}, "kb/s").value_or(Bandwidth{}),
                               {},
                               arc[0].where()});
        const Value delay =
            Value::text(arc[5].text() + (unit.empty() ? "us" : unit), arc[5].where());
        read_link({{Value::map({entry("metric", arc[3]), entry("delay", delay)}), "an edge"},
                   {"metric", "delay"}},
                  draft);
    });
    require_end(lines);
    if (unit.empty()) check_the_delays(draft);
    forget_positions_at_origin(draft.nodes);
    name_nodes_apart(draft, positions, notes);
    return draft;
}

TopologyDraft read_repetita_demands(const TextFile& file, std::size_t node_count) {
    TopologyDraft draft;
    LineScanner lines{file, ""};
    read_section(lines, file.start, "DEMANDS", 4, [&](Cells demand) -> void {
        draft.add_demand(node_at(demand[1], node_count), node_at(demand[2], node_count), demand[3],
                         "kb/s");
    });
    require_end(lines);
    return draft;
}

} // namespace bidwidth
