#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_attributes.hpp"
#include "sim/model/decimal.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

Node read_node(const Field& field) {
    if (!field.value.is_map()) return {read_name(field), {}, {}};
    const Fields fields{field, {"id", "lon", "lat", "weight"}};
    Node node{read_name(fields.require("id")), {}, {}};
    if (fields.has("lon") || fields.has("lat"))
        node.position = {read_number(fields.require("lon")), read_number(fields.require("lat"))};
    if (const std::optional<Field> weight = fields.find("weight"))
        node.weight = read_money(*weight);
    return node;
}

/// A link with its capacity under `capacity`, whichever of the usual names it had.
Field with_our_capacity_key(const Field& link) {
    if (!link.value.is_map() || link.value.find("capacity") != nullptr) return link;
    std::vector<Value::Entry> entries{link.value.entries().begin(), link.value.entries().end()};
    for (auto& [key, value] : entries) {
        const Meaning name = meaning_of(key.text(), link_columns());
        if (name.column != link_columns().data()) continue;
        key = Value::text("capacity", key.where());
        if (!name.unit.empty() && parse_number(value.text()))
            value = Value::text(value.text() + ' ' + name.unit, value.where());
        break;
    }
    return {Value::map(std::move(entries), link.value.where()), link.name};
}

void write_facts(const LinkFacts& facts, std::vector<Value::Entry>& link) {
    if (facts.delay) link.push_back(entry("delay", to_decimal(*facts.delay)));
    std::vector<Value> groups;
    groups.reserve(facts.risk_groups.size());
    for (const std::string& name : facts.risk_groups) groups.push_back(Value::text(name));
    if (!groups.empty()) link.push_back(entry("risk_groups", Value::list(std::move(groups))));
    if (facts.length) link.push_back(entry("length", to_decimal(*facts.length)));
    if (facts.metric) link.push_back(entry("metric", to_decimal(*facts.metric)));
    if (facts.background) link.push_back(entry("background", background_text(*facts.background)));
}

Value to_value(const Node& node) {
    if (!node.position && !node.weight) return Value::text(node.name);
    std::vector<Value::Entry> entries{entry("id", node.name)};
    if (node.position) {
        entries.push_back(entry("lon", to_decimal(node.position->longitude)));
        entries.push_back(entry("lat", to_decimal(node.position->latitude)));
    }
    if (node.weight) entries.push_back(entry("weight", to_decimal(*node.weight)));
    return Value::map(std::move(entries));
}

} // namespace

TopologyDraft read_yaml_topology(const Field& topology) {
    Fields fields{topology, {"name", "directed", "geographic", "nodes", "links", "demands"}};
    TopologyDraft draft{topology.value.where()};
    if (const std::optional<Field> name = fields.find("name")) draft.name = read_name(*name);
    if (read_flag(fields.get_or("directed", "false"))) draft.direction = Direction::directed;

    if (const std::optional<Field> flag = fields.find("geographic"))
        draft.is_geographic = read_flag(*flag);

    Names names{"node"};
    const std::optional<Field> listed = fields.find("nodes");
    for (const Field& item : listed ? items_of(*listed, "a node") : std::vector<Field>{}) {
        const NodeId node = draft.nodes.add(read_node(item));
        names.add(draft.nodes[node].name, item.value.where());
    }
    // If nodes are listed, a link to any other node is probably a typo.
    const bool links_add_nodes = draft.nodes.empty();
    Words link_keys = keys_of(link_columns());
    link_keys.insert(link_keys.begin(), {"from", "to", "id"});
    for (const Field& item : items_of(fields.require("links"), "a link")) {
        const Record keys{with_our_capacity_key(item), link_keys};
        const Value& from = keys.require("from").value;
        const Value& to = keys.require("to").value;
        const std::array<NodeId, 2> ends =
            links_add_nodes ? draft.ends_named(from, to, names)
                            : std::array{static_cast<NodeId>(names.look_up(from, "a link")),
                                         static_cast<NodeId>(names.look_up(to, "a link"))};
        if (ends[0] == ends[1])
            item.value.reject(
                "self_loop",
                "this link joins a node to itself; change one of its ends, or remove it");
        draft.links.push_back({ends[0],
                               ends[1],
                               {},
                               keys.has("id") ? read_name(keys.require("id")) : "",
                               keys.where});
        read_link(keys, draft, true);
    }

    const std::optional<Field> demands = fields.find("demands");
    for (const Field& item : demands ? items_of(*demands, "a demand") : std::vector<Field>{}) {
        const Fields keys{item, {"from", "to", "demand"}};
        const auto end = [&](std::string_view key) -> NodeId {
            return static_cast<NodeId>(names.look_up(keys.require(key).value, "a demand"));
        };
        draft.demands.push_back({end("from"), end("to"), read_bandwidth(keys.require("demand")),
                                 item.value.where().line});
        if (end("from") == end("to"))
            keys.reject(
                "self_demand",
                "this demand goes from a node to itself; change one of its ends, or remove it");
    }
    return draft;
}

Value to_value(const TopologyDraft& topology) {
    std::vector<Value> nodes;
    nodes.reserve(topology.nodes.size());
    for (const Node& node : topology.nodes) nodes.push_back(to_value(node));
    const auto between = [&](NodeId from, NodeId to) -> std::vector<Value::Entry> {
        return {entry("from", topology.nodes[from].name), entry("to", topology.nodes[to].name)};
    };
    std::vector<Value> links;
    for (const DraftLink& link : topology.links) {
        std::vector<Value::Entry> entries = between(link.from, link.to);
        if (link.capacity) entries.push_back(entry("capacity", to_decimal(*link.capacity)));
        if (!link.name.empty() && link.name != std::to_string(links.size()))
            entries.push_back(entry("id", link.name));
        write_facts(link.facts, entries);
        links.push_back(Value::map(std::move(entries)));
    }
    std::vector<Value> demands;
    for (const Demand& demand : topology.demands) {
        std::vector<Value::Entry> entries = between(demand.from, demand.to);
        entries.push_back(entry("demand", to_decimal(demand.volume)));
        demands.push_back(Value::map(std::move(entries)));
    }
    const bool is_a_drawing = !topology.is_geographic &&
                              std::ranges::any_of(topology.nodes, [](const Node& node) -> bool {
                                  return node.position.has_value();
                              });
    return Value::map(
        {entry("name", topology.name),
         entry("directed", topology.direction == Direction::directed ? "true" : "false"),
         entry("geographic", is_a_drawing ? Value::text("false") : Value{}),
         entry("nodes", Value::list(std::move(nodes))),
         entry("links", Value::list(std::move(links))),
         entry("demands", demands.empty() ? Value{} : Value::list(demands))});
}

Value to_value(const Topology& topology) {
    const Network& network = topology.network;
    TopologyDraft draft{{}, topology.name, Direction::undirected, topology.nodes};
    if (network.directed()) draft.direction = Direction::directed;
    draft.demands = topology.demands;
    for (const LinkId id : network.links().ids()) {
        const Link& link = network.links()[id];
        draft.links.push_back({link.from, link.to, link.capacity, topology.link_names[id], {}});
        draft.links.back().facts = topology.link_facts[id];
    }
    draft.is_geographic = topology.is_geographic;
    return to_value(draft);
}

} // namespace bidwidth
