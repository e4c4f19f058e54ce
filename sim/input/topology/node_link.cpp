#include "sim/input/topology/attributed_graph.hpp"
#include "sim/input/topology/formats.hpp"
#include "sim/text/scalars.hpp"

namespace bidwidth {

bool is_node_link(const Value& document) {
    const Value* const links = document.find("links");
    const bool has_sources = links != nullptr && !links->items().empty() &&
                             links->items().front().find("source") != nullptr;
    return has_sources || document.find("edges") != nullptr || document.find("graph") != nullptr ||
           document.find("multigraph") != nullptr;
}

TopologyDraft read_node_link(const Value& document, Notes& notes) {
    const Value* const nodes = document.find("nodes");
    const Value* const edges = document.find(document.find("edges") != nullptr ? "edges" : "links");
    if (nodes == nullptr || edges == nullptr)
        document.reject("node-link JSON needs `nodes`, and `edges` or `links`");
    AttributedGraph builder{document.where().at(0, 0)};
    for (const Field& node : items_of({*nodes, "nodes"}, "")) builder.add_node(node.value);
    for (const Field& edge : items_of({*edges, "edges"}, "")) builder.add_edge(edge.value);

    DemandCollector demands;
    const Value* const graph = document.find("graph");
    if (const Value* const matrix = graph != nullptr ? graph->find("demands") : nullptr) {
        for (const auto& [source, row] : matrix->entries()) {
            for (const auto& [target, volume] : row.entries()) {
                demands.add(builder.node_with_id(source, "a demand"),
                            builder.node_with_id(target, "a demand"), volume, "Mb/s");
            }
        }
    }
    const Value* const directed = document.find("directed");
    TopologyDraft draft =
        builder.finish(directed != nullptr && read_flag({*directed, "directed"}), notes);
    draft.demands = demands.finish(draft.where, notes);
    return draft;
}

} // namespace bidwidth
