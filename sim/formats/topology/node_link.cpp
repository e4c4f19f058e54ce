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
    const Value& id = owner[key];
    return id.is_list() ? owner.with(key, Value::text(tuple_text(id), id.where())) : owner;
}

/// NetJSON and others keep an edge's attributes in a map of their own, and some call its ends `src`
/// and `dst`.
Value in_the_usual_form(const Value& edge) {
    std::vector<Value::Entry> entries{edge.entries().begin(), edge.entries().end()};
    for (const std::string_view key : {"properties", "attributes", "data"})
        std::ranges::copy(edge[key].entries(), std::back_inserter(entries));
    entries.insert(entries.end(), {entry("source", edge["src"]), entry("target", edge["dst"])});
    return with_tuple_as_text(
        with_tuple_as_text(Value::map(std::move(entries), edge.where()), "source"), "target");
}

/// D3 and NetworkX 1 give the ends of a link as positions in the list of nodes.
bool has_ends_by_position(const Value& nodes, const Value& edges) {
    const auto has_a_number = [](std::string_view key, const Value& owner) -> bool {
        return parse_number(owner[key].text()).has_value();
    };
    return !edges.items().empty() &&
           std::ranges::none_of(nodes.items(), std::bind_front(has_a_number, "id")) &&
           std::ranges::all_of(edges.items(), std::bind_front(has_a_number, "source")) &&
           std::ranges::all_of(edges.items(), std::bind_front(has_a_number, "target"));
}

} // namespace

bool is_node_link(const Value& document) {
    const std::span<const Value> links = document["links"].items();
    return (!links.empty() && links[0]["from"].is_nothing()) || document.find("edges") != nullptr ||
           document.find("graph") != nullptr || document.find("multigraph") != nullptr;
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
    const bool by_position = has_ends_by_position(*nodes, *edges);
    for (const Field& item : items_of({*nodes, "nodes"}, "")) {
        Value node = with_tuple_as_text(item.value, "id");
        node = with_missing_keys(
            node, Value::map({entry("id", node["name"]), entry("name", node["id"])}));
        const Value position =
            Value::text(std::to_string(builder.draft.nodes.size()), node.where());
        builder.add_node(by_position ? node.with("id", position) : node);
    }
    for (const Field& edge : items_of({*edges, "edges"}, ""))
        builder.add_edge(in_the_usual_form(edge.value));
    for (const auto& [source, row] : document["graph"]["demands"].entries()) {
        for (const auto& [target, volume] : row.entries())
            builder.draft.add_demand(builder.node_with_id(source, "a demand"),
                                     builder.node_with_id(target, "a demand"), volume);
    }
    return builder.finish(notes);
}

} // namespace bidwidth
