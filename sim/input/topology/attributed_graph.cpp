#include "sim/input/topology/attributed_graph.hpp"

#include "sim/text/scalars.hpp"

#include <fmt/core.h>

namespace bidwidth {
namespace {

const Value& require_attribute(const Value& owner, std::string_view owner_name,
                               std::string_view key) {
    const Value* const value = owner.find(key);
    if (value == nullptr) owner.reject(fmt::format("this {} has no `{}`; add it", owner_name, key));
    return *value;
}

const Value* find_any(const Value& owner, const Words& keys) {
    for (const std::string_view key : keys) {
        const Value* const value = owner.find(key);
        if (value != nullptr && !trimmed(value->text()).empty()) return value;
    }
    return nullptr;
}

std::optional<Coordinates> position_of(const Value& attributes) {
    const Value* const pair = attributes.find("pos");
    const bool is_pair = pair != nullptr && pair->items().size() >= 2;
    const Value* const east = is_pair
                                  ? pair->items().data()
                                  : find_any(attributes, {"Longitude", "longitude", "lon", "x"});
    const Value* const north =
        is_pair ? &pair->items()[1] : find_any(attributes, {"Latitude", "latitude", "lat", "y"});
    if (east == nullptr || north == nullptr) return std::nullopt;
    const std::optional<double> longitude = parse_number(east->text());
    const std::optional<double> latitude = parse_number(north->text());
    return longitude && latitude ? std::optional{Coordinates{*longitude, *latitude}} : std::nullopt;
}

} // namespace

void AttributedGraph::add_node(const Value& attributes) {
    const Value& id = require_attribute(attributes, "node", "id");
    known_.add(read_name({id, "id of a node"}), id.where());
    ids_.add(id.text());
    Node node{"", position_of(attributes), {}};
    if (const Value* const label = find_any(attributes, {"label", "name"}))
        node.name = trimmed(label->text());
    if (const Value* const weight = find_any(attributes, {"weight"}))
        node.weight = read_money({*weight, "weight of a node"});
    draft_.nodes.add(std::move(node));
}

void AttributedGraph::add_edge(const Value& attributes) {
    DraftLink link{node_with_id(require_attribute(attributes, "edge", "source"), "an edge"),
                   node_with_id(require_attribute(attributes, "edge", "target"), "an edge"),
                   {},
                   {},
                   attributes.where()};
    if (const Value* const speed = find_any(attributes, {"LinkSpeedRaw"})) {
        link.capacity = read_volume({*speed, "LinkSpeedRaw"}, "b/s");
    } else if (const Value* const capacity = find_any(attributes, {"capacity", "Capacity"})) {
        link.capacity = read_volume({*capacity, "capacity"}, "Mb/s");
    }
    const Value* const label = find_any(attributes, {"LinkLabel"});
    if (!link.capacity && label != nullptr &&
        label->text().find_first_of("0123456789") != std::string::npos) {
        unread_speed_ = label->text();
    }
    if (const Value* const name = find_any(attributes, {"link_id"})) link.name = name->text();
    draft_.links.push_back(std::move(link));
}

TopologyDraft AttributedGraph::finish(bool directed, Notes& notes) {
    if (directed) draft_.direction = Direction::directed;
    if (!unread_speed_.empty()) {
        notes.push_back(fmt::format("{}: labels such as {} are not read as capacities",
                                    draft_.where.text(), in_quotes(unread_speed_)));
    }
    name_nodes_apart(draft_.nodes, ids_, draft_.where, notes);
    drop_loops(draft_, notes);
    return std::move(draft_);
}

} // namespace bidwidth
