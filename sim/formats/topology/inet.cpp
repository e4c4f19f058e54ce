#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"

namespace bidwidth {

// The counts of nodes and links; then ID X Y for each node; then FROM TO WEIGHT for each link.

bool looks_like_inet(const TextFile& file) try {
    LineScanner lines{file, "#"};
    std::vector<Value> words;
    if (!lines.next(words) || words.size() != 2) return false;
    const double nodes = parse_number(words[0].text()).value_or(0);
    const double links = parse_number(words[1].text()).value_or(0);
    double count = 0;
    for (; nodes > 0 && lines.next(words); ++count) {
        if (words.size() != 3 || (count < nodes && parse_number(words[0].text()) != count))
            return false;
    }
    return nodes > 0 && links > 0 && count == nodes + links;
} catch (const InputError&) {
    return false;
}

TopologyDraft read_inet(const TextFile& file, Notes& notes) {
    check_markup_size(file, "\n");
    AttributedGraph graph{file.start, Direction::undirected};
    LineScanner lines{file, "#"};
    std::vector<Value> words;
    lines.next(words);
    for (double nodes = read_number({words[0], "the count"}); lines.next(words); --nodes) {
        const Location where = words[0].where();
        if (nodes > 0) {
            graph.add_node(
                Value::map({entry("id", words[0])}, where),
                {"", Coordinates{read_number({words[1], "x"}), read_number({words[2], "y"})}});
        } else {
            graph.add_edge(
                Value::map({entry("source", words[0]), entry("target", words[1])}, where));
        }
    }
    return graph.finish(notes);
}

} // namespace bidwidth
