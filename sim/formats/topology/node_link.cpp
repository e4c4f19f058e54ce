#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/topology/formats.hpp"

#include <algorithm>
#include <set>

namespace bidwidth {
namespace {

/// NetworkX saves a tuple as a list. It is named as Python prints it, and as its GraphML has it.
std::string tuple_text(const Value& id) {
    if (!id.is_list()) return id.text();
    std::string text;
    for (const Value& item : id.items()) text += (text.empty() ? "" : ", ") + tuple_text(item);
    return '(' + text + ')';
}

Value with_tuple_as_text(const Value& owner, std::string_view key) {
    const Value* const id = owner.find(key);
    return id != nullptr && id->is_list()
               ? owner.with(key, Value::text(tuple_text(*id), id->where()))
               : owner;
}

/// NetJSON and others keep an edge's attributes in a map of their own.
Value with_nested_attributes(const Value& edge) {
    std::vector<Value::Entry> entries{edge.entries().begin(), edge.entries().end()};
    for (const std::string_view key : {"properties", "attributes", "data"}) {
        if (const Value* const inner = edge.find(key))
            entries.insert(entries.end(), inner->entries().begin(), inner->entries().end());
    }
    return Value::map(std::move(entries), edge.where());
}

Value with_usual_ends(const Value& edge) {
    const Value* const source = edge.find("src");
    const Value* const target = edge.find("dst");
    if (source == nullptr || target == nullptr || edge.find("source") != nullptr) return edge;
    return edge.with("source", *source).with("target", *target).with("src", {}).with("dst", {});
}

/// D3 and NetworkX 1 give the ends of a link as positions in the list of nodes.
bool has_ends_by_position(std::span<const Value> nodes, std::span<const Value> edges) {
    std::set<std::string> ids;
    for (const Value& node : nodes) {
        if (const Value* const id = node.find("id")) ids.insert(id->text());
    }
    const auto is_position = [](const Value* end) -> bool {
        return end != nullptr && parse_number(end->text());
    };
    const bool has_numbers_as_ids = std::ranges::any_of(
        ids, [](const std::string& id) -> bool { return parse_number(id).has_value(); });
    return !edges.empty() && !has_numbers_as_ids &&
           std::ranges::all_of(edges, [&](const Value& edge) -> bool {
               return is_position(edge.find("source")) && is_position(edge.find("target"));
           });
}

Value with_position_as_id(const Value& node, std::size_t position) {
    const Value* const id = node.find("id");
    const bool id_is_its_name = id != nullptr && node.find("name") == nullptr;
    return (id_is_its_name ? node.with("name", *id) : node)
        .with("id", Value::text(std::to_string(position), node.where()));
}

} // namespace

bool is_node_link(const Value& document) {
    const Value* const links = document.find("links");
    const bool has_sources = links != nullptr && !links->items().empty() &&
                             links->items().front().find("from") == nullptr;
    return has_sources || document.find("edges") != nullptr || document.find("graph") != nullptr ||
           document.find("multigraph") != nullptr;
}

TopologyDraft read_node_link(const Value& document, const FileOptions& options, Notes& notes) {
    const Value* const nodes = document.find("nodes");
    const Value* const edges = document.find(document.find("edges") != nullptr ? "edges" : "links");
    if (nodes == nullptr || edges == nullptr)
        document.reject("missing_key", "node-link JSON needs `nodes`, and `edges` or `links`");
    const Value* const declared = document.find("directed");
    const bool directed = declared != nullptr && read_flag({*declared, "directed"});
    AttributedGraph builder{document.where().at(0, 0),
                            directed ? Direction::directed : Direction::undirected, options};
    const bool by_position = has_ends_by_position(nodes->items(), edges->items());
    std::size_t position = 0;
    for (const Field& item : items_of({*nodes, "nodes"}, "")) {
        Value node = with_tuple_as_text(item.value, "id");
        if (node.find("id") == nullptr && node.find("name") != nullptr && !by_position)
            node = node.with("id", *node.find("name"));
        builder.add_node(by_position ? with_position_as_id(node, position++) : node);
    }
    for (const Field& edge : items_of({*edges, "edges"}, ""))
        builder.add_edge(with_tuple_as_text(
            with_tuple_as_text(with_usual_ends(with_nested_attributes(edge.value)), "source"),
            "target"));

    const Value* const graph = document.find("graph");
    if (const Value* const matrix = graph != nullptr ? graph->find("demands") : nullptr) {
        for (const auto& [source, row] : matrix->entries()) {
            for (const auto& [target, volume] : row.entries()) {
                builder.draft.add_demand(builder.node_with_id(source, "a demand"),
                                         builder.node_with_id(target, "a demand"), volume);
            }
        }
    }
    return builder.finish(notes);
}

} // namespace bidwidth
