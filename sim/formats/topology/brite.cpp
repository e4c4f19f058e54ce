#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// ID X Y, and then degrees, an AS and a type.
void add_brite_node(const std::vector<Value>& words, AttributedGraph& graph) {
    if (words.size() < 3) words[0].reject("syntax", "expected a node: ID X Y, and perhaps more");
    graph.add_node(Value::map({entry("id", words[0])}, words[0].where()),
                   {"", Coordinates{read_number({words[1], "x"}), read_number({words[2], "y"})}});
}

/// ID FROM TO LENGTH DELAY BANDWIDTH, and then two ASes, a type, and U or D.
void add_brite_edge(const std::vector<Value>& words, AttributedGraph& graph) {
    constexpr std::size_t delay = 4;
    constexpr std::size_t bandwidth = 5;
    if (words.size() <= bandwidth)
        words[0].reject("syntax",
                        "expected an edge: ID FROM TO LENGTH DELAY BANDWIDTH, and perhaps more");
    std::vector<Value::Entry> attributes{entry("source", words[1]), entry("target", words[2]),
                                         entry("link_id", words[0])};
    // BRITE writes -1 for whatever it has not assigned.
    if (read_number({words[bandwidth], "the bandwidth"}) != -1)
        attributes.push_back(entry("capacity_mbps", words[bandwidth]));
    if (parse_number(words[delay].text()) != -1)
        attributes.push_back(entry("delay_ms", words[delay]));
    graph.add_edge(Value::map(std::move(attributes), words[0].where()),
                   words.back().text() == "D" ? Way::forward : Way::both);
}

} // namespace

TopologyDraft read_brite(const TextFile& file, Notes& notes) {
    check_markup_size(file, "\n");
    AttributedGraph graph{file.start, Direction::undirected};
    std::map<std::string, Value> counts;
    std::vector<Value> words;
    for (LineScanner lines{file, "#", "():"}; lines.next(words);) {
        if (is_among(words[0].text(), {"Nodes", "Edges"})) {
            if (words.size() < 4)
                words[0].reject("syntax", "expected a count, as in Nodes: ( 20 )");
            counts[words[0].text()] = words[3];
        } else if (!counts.empty()) {
            counts.contains("Edges") ? add_brite_edge(words, graph) : add_brite_node(words, graph);
        }
    }
    for (const auto& [title, lines] :
         {std::pair{"Nodes", graph.draft.nodes.size()}, {"Edges", graph.draft.links.size()}}) {
        if (!counts.contains(title))
            file.start.reject("cut_short", "`{}:` is missing; is the file cut short?", title);
        if (lines < read_whole({counts[title], "the count"}, 0, limits::values))
            counts[title].reject("cut_short", "only {} lines follow; is the file cut short?",
                                 lines);
    }
    return graph.finish(notes);
}

} // namespace bidwidth
