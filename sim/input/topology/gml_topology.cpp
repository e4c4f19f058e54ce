#include "sim/input/topology/attributed_graph.hpp"
#include "sim/input/topology/formats.hpp"
#include "sim/input/topology/gml_syntax.hpp"
#include "sim/text/scalars.hpp"

namespace bidwidth {

TopologyDraft read_gml_topology(const TextFile& file, Notes& notes) {
    const Value document = parse_gml(file);
    const Value* const graph = document.find("graph");
    if (graph == nullptr) document.reject("this file has no `graph`");
    AttributedGraph builder{file.start};
    for (const auto& [key, node] : graph->entries()) {
        if (key.text() == "node") builder.add_node(node);
    }
    for (const auto& [key, edge] : graph->entries()) {
        if (key.text() == "edge") builder.add_edge(edge);
    }
    const Value* const directed = graph->find("directed");
    return builder.finish(directed != nullptr && read_whole({*directed, "directed"}, 0, 1) == 1,
                          notes);
}

} // namespace bidwidth
