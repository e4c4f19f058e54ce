#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/graph_syntax.hpp"
#include "sim/formats/topology/yed.hpp"

#include <set>

namespace bidwidth {
namespace {

std::string gml_text_under(const Value& owner, std::string_view key) {
    const Value* const value = owner.find(key);
    return value != nullptr ? value->text() : "";
}

} // namespace

TopologyDraft read_gml_topology(const TextFile& file, Notes& notes) {
    const Value document = parse_gml(file);
    const Value* const graph = document.find("graph");
    if (graph == nullptr) document.reject("no_graph", "this file has no `graph`");
    const bool is_from_yed = gml_text_under(document, "Creator").starts_with("yFiles");
    const Value* const declared = graph->find("directed");
    const bool directed = declared != nullptr && read_whole({*declared, "directed"}, 0, 1) == 1;
    AttributedGraph builder{file.start, directed ? Direction::directed : Direction::undirected};

    std::set<std::string> linked;
    for (const auto& [key, edge] : graph->entries()) {
        if (key.text() == "edge")
            linked.insert({gml_text_under(edge, "source"), gml_text_under(edge, "target")});
    }
    std::size_t groups = 0;
    for (const auto& [key, node] : graph->entries()) {
        if (key.text() != "node") continue;
        if (gml_text_under(node, "isGroup") == "1" &&
            !linked.contains(gml_text_under(node, "id"))) {
            ++groups;
        } else {
            builder.add_node(node, drawn_gml_node(node, is_from_yed));
        }
    }
    for (const auto& [key, edge] : graph->entries()) {
        if (key.text() != "edge") continue;
        const DrawnEdge drawn = drawn_gml_edge(edge, is_from_yed);
        builder.add_edge(with_labels(edge, drawn), directed ? drawn.way : std::nullopt);
    }
    TopologyDraft draft = builder.finish(notes);
    note_groups(draft, groups, notes);
    return draft;
}

} // namespace bidwidth
