#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

using Elements = std::vector<const XmlElement*>;

std::string_view n2p_text(const XmlElement& element, std::string_view key) {
    return trimmed(element.attributes[key].text());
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

/// Prefers a layer that has what is wanted, then the default layer. The first version of
/// the format has none.
const XmlElement& choose_layer(const XmlElement& root, Wanted wanted, Notes& notes) {
    Elements layers = root.all({"layer"});
    if (layers.empty()) layers.push_back(&root);
    const XmlElement& chosen =
        *std::ranges::max(layers, {}, [&](const XmlElement* layer) -> std::pair<bool, bool> {
            return {!(wanted == Wanted::network ? n2p_links(*layer) : n2p_demands(*layer)).empty(),
                    n2p_text(*layer, "isDefaultLayer") == "true"};
        });
    if (layers.size() > 1)
        add_note(notes, chosen.attributes.where(), "other_layers",
                 "of {} layers only this one, {}, is read", layers.size(),
                 in_quotes(n2p_text(chosen, "name")));
    return chosen;
}

const Value& n2p_amount(const XmlElement& element, std::string_view key, std::string_view old_key) {
    return element.attribute(element.attributes[old_key].is_text() ? old_key : key);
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

struct N2pNodes {
    Names known{"node"};
    std::set<std::string_view>
        helpers; ///< the ids of the two that its NIW library adds, with links to all others
    std::set<NodeId> down;

    N2pNodes(const XmlElement& root, TopologyDraft& draft, Notes& notes) {
        IdVector<NodeId, std::string> ids;
        // Net2Plan's traffic matrices leave the names at "Node 0" and so on.
        draft.has_numbered_nodes = true;
        for (const XmlElement* const node : n2p_parts(root, "node", "physicalTopology", "node")) {
            const std::string_view id = n2p_text(*node, "id");
            const std::string_view name = n2p_text(*node, "name");
            if (is_among(name, {"ANYCASTORIGIN,", "ANYCASTDESTINATION,"}) &&
                helpers.insert(id).second)
                continue;
            const NodeId added = ids.add(id.empty() ? std::to_string(ids.size()) : std::string{id});
            known.add(ids[added], node->attributes.where());
            const std::optional<double> x = parse_number(n2p_text(*node, "xCoord"));
            const std::optional<double> y = parse_number(n2p_text(*node, "yCoord"));
            draft.nodes.add({std::string{name},
                             x && y ? std::optional{Coordinates{*x, *y}} : std::nullopt,
                             {}});
            draft.has_numbered_nodes &= name.empty() || name.starts_with("Node ");
            if (n2p_text(*node, "isUp") == "false") down.insert(added);
        }
        forget_positions_at_origin(draft.nodes);
        name_nodes_apart(draft, ids, notes);
    }

    /// None if either is a helper.
    std::optional<std::array<NodeId, 2>> ends_of(const XmlElement& user, const char* from,
                                                 const char* to, Nodes& nodes) const {
        if (helpers.contains(n2p_text(user, from)) || helpers.contains(n2p_text(user, to)))
            return std::nullopt;
        const auto node = [&](const char* key) -> NodeId {
            if (known.size() > 0)
                return static_cast<NodeId>(known.look_up(user.attribute(key), "this " + user.name));
            // The first version's matrices have only positions.
            const std::uint64_t place =
                read_whole({user.attribute(key), key}, 0, limits::nodes - 1);
            while (nodes.size() <= place) nodes.add({std::to_string(nodes.size()), {}, {}});
            return static_cast<NodeId>(place);
        };
        return std::array{node(from), node(to)};
    }
};

} // namespace

bool is_net2plan(const XmlElement& root) {
    return std::ranges::any_of(root.children, [](const XmlElement& child) -> bool {
        return is_among(child.name, {"layer", "physicalTopology", "demandSet"}) ||
               child.attributes.find("xCoord") != nullptr;
    });
}

TopologyDraft read_net2plan(const XmlElement& root, Wanted wanted, Notes& notes) {
    TopologyDraft draft{root.attributes.where().at(0, 0), "", Direction::directed};
    draft.is_geographic = false;
    const N2pNodes nodes{root, draft, notes};
    const XmlElement& layer = choose_layer(root, wanted, notes);
    // The unit is free text: Gbps, Erlangs, frequency slots or nothing.
    bool assumes_a_unit = false;
    const auto unit = [&](std::string_view key) -> std::string_view {
        assumes_a_unit |= !rate_unit(n2p_text(layer, key));
        return rate_unit(n2p_text(layer, key)) ? n2p_text(layer, key) : "";
    };
    for (const XmlElement* const link : wanted == Wanted::network ? n2p_links(layer) : Elements{}) {
        const auto ends = nodes.ends_of(*link, "originNodeId", "destinationNodeId", draft.nodes);
        if (!ends) continue;
        const auto [from, to] = *ends;
        const Field amount{n2p_amount(*link, "capacity", "linkCapacityInErlangs"), "capacity"};
        Bandwidth capacity =
            read_bandwidth_or_none(amount, unit("linkCapacityUnitsName")).value_or(Bandwidth{});
        if (n2p_text(*link, "isUp") == "false" || nodes.down.contains(from) ||
            nodes.down.contains(to))
            capacity = {};
        draft.links.push_back(
            {from, to, capacity, {}, link->attributes.where(), {n2p_delay(*link)}});
    }
    for (const XmlElement* const demand : n2p_demands(layer)) {
        if (const auto ends = nodes.ends_of(*demand, "ingressNodeId", "egressNodeId", draft.nodes))
            draft.add_demand(ends->front(), ends->back(),
                             n2p_amount(*demand, "offeredTraffic", "offeredTrafficInErlangs"),
                             unit("demandTrafficUnitsName"));
    }
    if (assumes_a_unit) note_the_missing_unit(draft.where, notes);
    return draft;
}

} // namespace bidwidth
