#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"

namespace bidwidth {
namespace {

/// TO : AMOUNT ; and so on.
void add_trips(const Value& origin, std::span<const Value> words, AttributedGraph& graph) {
    while (!words.empty()) {
        if (words.size() < 3 || words[1].text() != ":")
            words[0].reject("syntax", "expected trips such as 2 : 100.0;");
        const auto [from, to] = graph.ends_named(origin, words[0]);
        graph.draft.add_demand(from, to, words[2]);
        words = words.subspan(words.size() > 3 && words[3].text() == ";" ? 4 : 3);
    }
}

/// Routes may not cross the nodes below the first through node, and ours know no such rule. It is
/// moot for a zone with a single neighbour.
void check_the_zones(const Value& first_through, TopologyDraft& draft) {
    std::map<NodeId, std::set<NodeId>> neighbours;
    for (const DraftLink& link : draft.links) {
        neighbours[link.from].insert(link.to);
        neighbours[link.to].insert(link.from);
    }
    for (const auto& [node, others] : neighbours) {
        if (others.size() > 1 &&
            parse_number(draft.nodes[node].name) < parse_number(first_through.text()))
            draft.add_need(first_through.where(), "zones",
                           "routes could cross the zone {}, which this line forbids; "
                           "to allow that, change its number to 1",
                           in_quotes(draft.nodes[node].name));
    }
}

} // namespace

TopologyDraft read_tntp(const TextFile& file, Notes& notes) {
    check_markup_size(file, "\n");
    AttributedGraph graph{file.start, Direction::directed};
    std::optional<Value> origin;
    std::map<std::string, Value> stated; ///< by the third word of each line of metadata
    std::vector<Value> words;
    for (LineScanner lines{file, "~", ":;>"}; lines.next(words);) {
        if (words[0].text().starts_with('<')) {
            if (words.size() == 5) stated[words[2].text()] = words[4];
        } else if (words[0].text() == "Origin" && words.size() == 2) {
            origin = words[1];
        } else if (origin) {
            add_trips(*origin, words, graph);
        } else if (words.size() >= 3) {
            const Value capacity = Value::text(words[2].text() + " Mb/s", words[2].where());
            graph.add_link(graph.ends_named(words[0], words[1]),
                           {{Value::map({entry("capacity", capacity)}, words[0].where()), "a link"},
                            {"capacity"}});
        } else if (words[0].text() != ";") {
            words[0].reject("syntax", "expected a link: FROM TO CAPACITY, and perhaps more");
        }
    }
    if (!origin &&
        parse_number(stated["LINKS"].text()) > static_cast<double>(graph.draft.links.size()))
        stated["LINKS"].reject("cut_short", "only {} links follow; is the file cut short?",
                               graph.draft.links.size());
    check_the_zones(stated["NODE"], graph.draft);
    note_the_missing_unit(file.start, notes);
    return graph.finish(notes);
}

} // namespace bidwidth
