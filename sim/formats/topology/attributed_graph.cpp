#include "sim/formats/topology/attributed_graph.hpp"

#include "sim/formats/text/scalars.hpp"

#include <cmath>

namespace bidwidth {
namespace {

const Value& require_attribute(const Value& owner, std::string_view owner_name,
                               std::string_view key) {
    const Value* const value = owner.find(key);
    if (value == nullptr)
        owner.reject("missing_key", "this {} has no `{}`; add it", owner_name, key);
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

void AttributedGraph::add_node(const Value& attributes, const DrawnNode& drawn) {
    const Value& id = require_attribute(attributes, "node", "id");
    known_.add(read_name({id, "id of a node"}), id.where());
    ids_.add(id.text());
    Node node{"", position_of(attributes), {}};
    if (node.position && find_any(attributes, {"Longitude", "longitude", "lon"}) == nullptr) {
        has_x_and_y_ |= attributes.find("pos") == nullptr;
        has_unnamed_axes_ = true;
    }
    if (const Value* const label = find_any(attributes, {"label", "name"}))
        node.name = trimmed(label->text());
    if (node.name.empty() && !drawn.label.empty()) node.name = drawn.label;
    if (const Value* const weight = find_any(attributes, {"weight"}))
        node.weight = read_money({*weight, "weight of a node"});
    draft_.nodes.add(std::move(node));
    drawn_at_.add(drawn.position);
}

void AttributedGraph::add_edge(const Value& attributes, std::optional<Way> way) {
    DraftLink link{node_with_id(require_attribute(attributes, "edge", "source"), "an edge"),
                   node_with_id(require_attribute(attributes, "edge", "target"), "an edge"),
                   {},
                   {},
                   attributes.where()};
    if (const Value* const name = find_any(attributes, {"link_id"})) link.name = name->text();
    const Way declared = draft_.direction == Direction::directed ? Way::forward : Way::both;
    ways_.push_back(way.value_or(declared));
    draft_.links.push_back(std::move(link));
    capacities_.read(attributes, draft_);
    read_link_facts(attributes, draft_.links.back().facts, draft_.delay_notes);
}

TopologyDraft AttributedGraph::finish(Notes& notes) {
    // Drawn positions are used only if no node has coordinates, so that pixels never mix with
    // degrees.
    const auto is_placed = [](const Node& node) -> bool { return node.position.has_value(); };
    if (std::ranges::none_of(draft_.nodes, is_placed)) {
        for (const NodeId node : draft_.nodes.ids()) draft_.nodes[node].position = drawn_at_[node];
        forget_positions_at_origin(draft_.nodes);
        draft_.is_geographic = false;
    }
    // TopoHub's `pos` is in degrees, whereas NetworkX's layouts lie between -1 and 1.
    const auto is_near_the_origin = [](const Node& node) -> bool {
        return !node.position ||
               std::max(std::abs(node.position->longitude), std::abs(node.position->latitude)) <= 1;
    };
    if (has_x_and_y_ ||
        (has_unnamed_axes_ && std::ranges::all_of(draft_.nodes, is_near_the_origin)))
        draft_.is_geographic = false;
    capacities_.finish(draft_, notes);
    settle_direction(draft_, ways_, notes);
    name_nodes_apart(draft_.nodes, ids_, draft_.where, notes);
    drop_loops(draft_, notes);
    return std::move(draft_);
}

} // namespace bidwidth
