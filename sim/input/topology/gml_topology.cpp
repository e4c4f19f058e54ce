#include "sim/input/topology/gml_topology.hpp"

#include "sim/input/names.hpp"
#include "sim/input/scalars.hpp"
#include "sim/input/topology/gml_syntax.hpp"

#include <fmt/core.h>

namespace bidwidth {
namespace {

const Value& require(const Value& owner, std::string_view owner_name, std::string_view key) {
    const Value* const value = owner.find(key);
    if (value == nullptr) owner.reject(fmt::format("this {} has no `{}`; add it", owner_name, key));
    return *value;
}

std::optional<double> find_number(const Value& owner, const Words& keys) {
    for (const std::string_view key : keys) {
        if (const Value* const value = owner.find(key)) return parse_number(value->text());
    }
    return std::nullopt;
}

Node read_node(const Value& attributes) {
    Node node;
    if (const Value* const label = attributes.find("label")) node.name = trimmed(label->text());
    const std::optional<double> longitude = find_number(attributes, {"Longitude", "lon"});
    const std::optional<double> latitude = find_number(attributes, {"Latitude", "lat"});
    if (longitude && latitude) node.position = {*longitude, *latitude};
    return node;
}

std::optional<Bandwidth> read_capacity(const Value& edge) {
    if (const Value* const speed = edge.find("LinkSpeedRaw")) {
        if (read_non_negative({*speed, "LinkSpeedRaw"}) == 0) return std::nullopt;
        return read_bandwidth(
            {Value::text(speed->text() + " b/s", speed->where()), "LinkSpeedRaw"});
    }
    if (const Value* const capacity = edge.find("capacity")) {
        return read_bandwidth({*capacity, "capacity"});
    }
    return std::nullopt;
}

} // namespace

TopologyDraft read_gml_topology(const TextFile& file, Notes& notes) {
    const Value document = parse_gml(file);
    const Value& graph = require(document, "file", "graph");
    TopologyDraft draft;
    draft.where = file.start;
    if (const Value* const directed = graph.find("directed")) {
        if (read_whole({*directed, "directed"}, 0, 1) == 1) draft.direction = Direction::directed;
    }

    Names known{"node"};
    IdVector<NodeId, std::string> ids;
    for (const auto& [key, node] : graph.entries()) {
        if (key.text() != "node") continue;
        const Value& id = require(node, "node", "id");
        known.add(read_name({id, "id of a node"}), id.where());
        ids.add(id.text());
        draft.nodes.add(read_node(node));
    }
    for (const auto& [key, edge] : graph.entries()) {
        if (key.text() != "edge") continue;
        draft.links.push_back(
            {static_cast<NodeId>(known.look_up(require(edge, "edge", "source"), "an edge")),
             static_cast<NodeId>(known.look_up(require(edge, "edge", "target"), "an edge")),
             read_capacity(edge),
             {},
             key.where()});
    }
    name_nodes_apart(draft.nodes, ids, draft.where, notes);
    drop_loops(draft, notes);
    return draft;
}

} // namespace bidwidth
