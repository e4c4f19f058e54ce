#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"

namespace bidwidth {
namespace {

/// A place has blanks in it.
Value place_of(std::span<const Value> parts) {
    Words words;
    for (const Value& part : parts) words.emplace_back(part.text());
    return Value::text(joined(words, " "), parts.front().where());
}

} // namespace

TopologyDraft read_rocketfuel(const TextFile& file, Notes& notes) {
    check_markup_size(file, "\n");
    AttributedGraph graph{file.start, Direction::undirected};
    std::set<std::pair<NodeId, NodeId>> linked;
    Record link;
    std::vector<Value> words;
    for (LineScanner lines{file, "#"}; lines.next(words);) {
        link.where = words[0].where();
        if (words.size() > 1 && words[0].text().starts_with('-') &&
            words[1].text().starts_with('='))
            continue; // an external router
        const auto arrow = std::ranges::find(words, "->", text_of);
        const bool is_a_router = words.size() > 1 && words[1].text().starts_with('@');
        if (arrow == words.end() || arrow == words.begin() ||
            (!is_a_router && arrow + 1 == words.end()))
            words[0].reject("syntax", "expected a node, then ->, then its neighbours");
        const std::span<const Value> after{arrow + 1, words.end()};
        if (!is_a_router) { // PLACE -> PLACE NUMBER
            const auto numbers =
                static_cast<std::size_t>(after.size() > 1 && parse_number(after.back().text()));
            graph.add_link(graph.ends_named(place_of({words.begin(), arrow}),
                                            place_of(after.first(after.size() - numbers))),
                           link, Way::forward);
            continue;
        }
        // UID @PLACE ... -> <UID> ... {-UID} ... =NAME. Both routers list the link between them.
        graph.ends_named(words[0], words[0]);
        for (const Value& word : after) {
            const std::string& text = word.text();
            if (!text.starts_with('<')) continue;
            if (!text.ends_with('>')) word.reject("syntax", "expected a neighbour such as <12>");
            const std::array<NodeId, 2> ends = graph.ends_named(
                words[0], Value::text(text.substr(1, text.size() - 2), word.where()));
            if (linked.insert(std::minmax(ends[0], ends[1])).second) graph.add_link(ends, link);
        }
    }
    return graph.finish(notes);
}

} // namespace bidwidth
