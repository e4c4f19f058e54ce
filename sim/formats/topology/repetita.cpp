#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <functional>

namespace bidwidth {
namespace {

using Record = std::span<const Value>;

/// Reads TITLE COUNT, a line of column names, and COUNT records. A record starts with its label,
/// which may contain blanks.
void read_section(LineScanner& lines, const Location& file, std::string_view title,
                  std::size_t columns, const std::function<void(Record)>& use) {
    std::vector<Value> words;
    if (!lines.next(words))
        throw InputError{file, "cut_short", "the section {} is missing; is the file cut short?",
                         title};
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
        use(Record{words}.last(columns));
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

/// The format gives delays no unit. Its converter computed microseconds from coordinates, whereas
/// files without coordinates have milliseconds.
void add_repetita_delays(const std::vector<Value>& delays, TopologyDraft& draft) {
    const bool are_microseconds =
        std::ranges::any_of(draft.nodes,
                            [](const Node& node) -> bool { return node.position.has_value(); }) ||
        std::ranges::any_of(
            delays, [](const Value& delay) -> bool { return parse_number(delay.text()) >= 1000; });
    for (std::size_t link = 0; link < delays.size(); ++link)
        read_link_facts(
            Value::map({entry(are_microseconds ? "delay_us" : "delay_ms", delays[link])}),
            draft.links[link].facts, draft.delay_notes);
    add_note(draft.delay_notes, draft.where, "delay_unit",
             "delays have no unit, and are read as {}",
             are_microseconds ? "microseconds" : "milliseconds");
}

} // namespace

TopologyDraft read_repetita_graph(const TextFile& file, Notes& notes) {
    TopologyDraft draft;
    draft.where = file.start;
    draft.direction = Direction::directed;
    IdVector<NodeId, std::string> positions;
    LineScanner lines{file, ""};
    read_section(lines, file.start, "NODES", 3, [&](Record node) -> void {
        positions.add(std::to_string(positions.size()));
        draft.nodes.add({node[0].text(),
                         Coordinates{read_number({node[1], "x"}), read_number({node[2], "y"})},
                         {}});
    });
    std::vector<Value> delays;
    read_section(lines, file.start, "EDGES", 6, [&](Record arc) -> void {
        draft.links.push_back({node_at(arc[1], positions.size()),
                               node_at(arc[2], positions.size()),
                               read_capacity({arc[4], "bw"}, "kb/s"),
                               {},
                               arc[0].where()});
        read_link_facts(Value::map({entry("metric", arc[3])}), draft.links.back().facts, notes);
        delays.push_back(arc[5]);
    });
    require_end(lines);
    forget_positions_at_origin(draft.nodes);
    add_repetita_delays(delays, draft);
    name_nodes_apart(draft.nodes, positions, draft.where, notes);
    drop_loops(draft, notes);
    return draft;
}

TrafficMatrix read_repetita_demands(const TextFile& file, std::size_t node_count, Notes& notes) {
    DemandCollector demands;
    LineScanner lines{file, ""};
    read_section(lines, file.start, "DEMANDS", 4, [&](Record demand) -> void {
        demands.add(node_at(demand[1], node_count), node_at(demand[2], node_count), demand[3],
                    "kb/s");
    });
    require_end(lines);
    return demands.finish(file.start, notes);
}

} // namespace bidwidth
