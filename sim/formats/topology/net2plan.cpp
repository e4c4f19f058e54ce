#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

using Elements = std::vector<const XmlElement*>;

std::string_view n2p_text(const XmlElement& element, std::string_view key) {
    const Value* const value = element.attributes.find(key);
    return value != nullptr ? trimmed(value->text()) : "";
}

/// The owner's children called `name`, or else their equivalents in Net2Plan's older format.
Elements n2p_parts(const XmlElement& owner, std::string_view name, std::string_view old_section,
                   std::string_view old_name) {
    const Elements own = owner.all({name});
    return own.empty() ? owner.all({old_section, old_name}) : own;
}

Elements n2p_links(const XmlElement& layer) {
    return n2p_parts(layer, "link", "physicalTopology", "link");
}

Elements n2p_demands(const XmlElement& layer) {
    return n2p_parts(layer, "demand", "demandSet", "demandEntry");
}

/// Prefers a layer that has what is wanted, then the default layer. Null for the first version of
/// the format, which has no layers.
const XmlElement* choose_layer(const XmlElement& root, Wanted wanted, Notes& notes) {
    const Elements layers = root.all({"layer"});
    if (layers.empty()) return nullptr;
    const XmlElement& chosen =
        *std::ranges::max(layers, {}, [&](const XmlElement* layer) -> std::pair<bool, bool> {
            return {!(wanted == Wanted::network ? n2p_links(*layer) : n2p_demands(*layer)).empty(),
                    n2p_text(*layer, "isDefaultLayer") == "true"};
        });
    if (layers.size() > 1) {
        add_note(notes, chosen.attributes.where(), "other_layers",
                 "of {} layers only this one, {}, is read", layers.size(),
                 in_quotes(n2p_text(chosen, "name")));
    }
    return &chosen;
}

/// The unit is free text: Gbps, Erlangs, frequency slots or nothing.
std::string_view layer_unit(const XmlElement& layer, std::string_view key, bool& is_assumed) {
    is_assumed |= !rate_unit(n2p_text(layer, key));
    return rate_unit(n2p_text(layer, key)) ? n2p_text(layer, key) : "";
}

const Value& n2p_amount(const XmlElement& element, std::string_view key, std::string_view old_key) {
    const Value* const old = element.attributes.find(old_key);
    return old != nullptr ? *old : element.attribute(key);
}

std::optional<Delay> n2p_delay(const XmlElement& link) {
    constexpr double in_fibre = 200'000;
    const std::optional<double> km = parse_number(n2p_text(
        link, link.attributes.find("lengthInKm") != nullptr ? "lengthInKm" : "linkLengthInKm"));
    const double speed =
        parse_number(n2p_text(link, "propagationSpeedInKmPerSecond")).value_or(in_fibre);
    const double ns = 1e9 * km.value_or(-1) / speed;
    if (!km || speed <= 0 || ns < 0 || ns > static_cast<double>(Delay::max().ns()))
        return std::nullopt;
    return Delay::from_ns(std::llround(ns));
}

/// Net2Plan's NIW library adds two helper nodes, with links of unlimited capacity to all others.
bool is_an_anycast_helper(const XmlElement* node) {
    return is_among(n2p_text(*node, "name"), {"ANYCASTORIGIN,", "ANYCASTDESTINATION,"});
}

Elements without_helpers(Elements parts, const XmlElement& root, const Words& ends) {
    for (const XmlElement* const node : root.all({"node"})) {
        if (!is_an_anycast_helper(node)) continue;
        std::erase_if(parts, [&](const XmlElement* part) -> bool {
            return is_among(n2p_text(*node, "id"),
                            {n2p_text(*part, ends[0]), n2p_text(*part, ends[1])});
        });
    }
    return parts;
}

Names read_n2p_nodes(const XmlElement& root, TopologyDraft& draft, Notes& notes) {
    Names known{"node"};
    IdVector<NodeId, std::string> ids;
    for (const XmlElement* const node : n2p_parts(root, "node", "physicalTopology", "node")) {
        if (is_an_anycast_helper(node)) continue;
        const std::string_view id = n2p_text(*node, "id");
        known.add(ids[ids.add(id.empty() ? std::to_string(ids.size()) : std::string{id})],
                  node->attributes.where());
        const std::optional<double> x = parse_number(n2p_text(*node, "xCoord"));
        const std::optional<double> y = parse_number(n2p_text(*node, "yCoord"));
        draft.nodes.add({std::string{n2p_text(*node, "name")},
                         x && y ? std::optional{Coordinates{*x, *y}} : std::nullopt,
                         {}});
    }
    forget_positions_at_origin(draft.nodes);
    // Net2Plan's traffic matrices leave the names at "Node 0" and so on.
    draft.has_numbered_nodes = std::ranges::all_of(draft.nodes, [](const Node& node) -> bool {
        return node.name.empty() || node.name.starts_with("Node ");
    });
    name_nodes_apart(draft, ids, notes);
    return known;
}

} // namespace

bool is_net2plan(const XmlElement& root) {
    return std::ranges::any_of(root.children, [](const XmlElement& child) -> bool {
        return is_among(child.name, {"layer", "physicalTopology", "demandSet"}) ||
               child.attributes.find("xCoord") != nullptr;
    });
}

TopologyDraft read_net2plan(const XmlElement& root, Wanted wanted, Notes& notes) {
    TopologyDraft draft;
    draft.where = root.attributes.where().at(0, 0);
    draft.direction = Direction::directed;
    draft.is_geographic = false;
    const Names known = read_n2p_nodes(root, draft, notes);
    const bool lists_nodes = !draft.nodes.empty();
    const auto node = [&](const XmlElement& user, std::string_view key) -> NodeId {
        const Value& id = user.attribute(key);
        if (lists_nodes) return static_cast<NodeId>(known.look_up(id, "this " + user.name));
        // The first version's matrices have only positions.
        const std::uint64_t position = read_whole({id, std::string{key}}, 0, limits::nodes - 1);
        while (draft.nodes.size() <= position)
            draft.nodes.add({std::to_string(draft.nodes.size()), {}, {}});
        return static_cast<NodeId>(position);
    };

    const XmlElement* const chosen = choose_layer(root, wanted, notes);
    const XmlElement& layer = chosen != nullptr ? *chosen : root;
    bool assumes_a_unit = false;
    for (const XmlElement* const link :
         wanted == Wanted::network
             ? without_helpers(n2p_links(layer), root, {"originNodeId", "destinationNodeId"})
             : Elements{}) {
        const std::optional<Bandwidth> capacity = read_bandwidth_or_none(
            {n2p_amount(*link, "capacity", "linkCapacityInErlangs"), "capacity"},
            layer_unit(layer, "linkCapacityUnitsName", assumes_a_unit));
        draft.links.push_back(
            {node(*link, "originNodeId"),
             node(*link, "destinationNodeId"),
             n2p_text(*link, "isUp") == "false" ? Bandwidth{} : capacity.value_or(Bandwidth{}),
             {},
             link->attributes.where(),
             {n2p_delay(*link)}});
    }
    // A node that is down takes its links with it.
    for (const XmlElement* const down : root.all({"node"})) {
        const std::optional<std::size_t> place =
            n2p_text(*down, "isUp") == "false" ? known.find(n2p_text(*down, "id")) : std::nullopt;
        for (DraftLink& link : place ? std::span{draft.links} : std::span<DraftLink>{}) {
            if (index_of(link.from) == place || index_of(link.to) == place)
                link.capacity = Bandwidth{};
        }
    }
    for (const XmlElement* const demand :
         without_helpers(n2p_demands(layer), root, {"ingressNodeId", "egressNodeId"})) {
        const NodeId from = node(*demand, "ingressNodeId");
        draft.add_demand(from, node(*demand, "egressNodeId"),
                         n2p_amount(*demand, "offeredTraffic", "offeredTrafficInErlangs"),
                         layer_unit(layer, "demandTrafficUnitsName", assumes_a_unit));
    }
    if (assumes_a_unit) note_the_missing_unit(draft.where, notes);
    return draft;
}

} // namespace bidwidth
