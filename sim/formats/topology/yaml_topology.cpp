#include "sim/formats/names.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

Node read_node(const Field& field) {
    if (!field.value.is_map()) return {read_name(field), {}, {}};
    const Fields fields{field, {"id", "lon", "lat", "weight"}};
    Node node{read_name(fields.require("id")), {}, {}};
    if (fields.has("lon") || fields.has("lat")) {
        node.position = {read_number(fields.require("lon")), read_number(fields.require("lat"))};
    }
    if (const std::optional<Field> weight = fields.find("weight"))
        node.weight = read_money(*weight);
    return node;
}

/// A link with its capacity under `capacity`, whichever of the usual names it had.
Field with_our_capacity_key(const Field& link) {
    if (!link.value.is_map() || link.value.find("capacity") != nullptr) return link;
    std::vector<Value::Entry> entries{link.value.entries().begin(), link.value.entries().end()};
    for (auto& [key, value] : entries) {
        const std::optional<CapacityName> name = capacity_name(key.text());
        if (!name) continue;
        key = Value::text("capacity", key.where());
        if (!name->unit.empty() && parse_number(value.text()))
            value = Value::text(value.text() + ' ' + name->unit, value.where());
        break;
    }
    return {Value::map(std::move(entries), link.value.where()), link.name};
}

LinkFacts read_facts(const Fields& link) {
    LinkFacts facts;
    if (const std::optional<Field> delay = link.find("delay")) facts.delay = read_delay(*delay);
    if (const std::optional<Field> groups = link.find("risk_groups")) {
        for (const Field& name :
             groups->value.is_text() ? std::vector{*groups} : items_of(*groups, "a risk group"))
            facts.risk_groups.push_back(read_name(name));
    }
    if (const std::optional<Field> length = link.find("length")) {
        facts.length = kilometres_in(length->value.text(), "km");
        if (!(facts.length >= 0 && facts.length <= limits::length))
            length->expected("a length such as 1200, 1200 km or 800 m");
    }
    if (const std::optional<Field> metric = link.find("metric")) {
        facts.metric = read_non_negative(*metric);
        if (facts.metric > limits::metric)
            metric->expected(fmt::format("at most {:g}", limits::metric));
    }
    if (const std::optional<Field> background = link.find("background"))
        facts.background = read_background(*background);
    return facts;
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
    TopologyDraft draft;
    draft.where = topology.value.where();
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
    const auto read_end = [&](const Field& end) -> NodeId {
        if (links_add_nodes && !names.find(read_name(end))) {
            names.add(end.value.text(), end.value.where());
            draft.nodes.add({end.value.text(), {}, {}});
        }
        return static_cast<NodeId>(names.look_up(end.value, "a link"));
    };

    for (const Field& item : items_of(fields.require("links"), "a link")) {
        const Fields keys{with_our_capacity_key(item),
                          {"from", "to", "capacity", "id", "delay", "risk_groups", "length",
                           "metric", "background"}};
        DraftLink link{read_end(keys.require("from")),
                       read_end(keys.require("to")),
                       {},
                       {},
                       item.value.where(),
                       read_facts(keys)};
        if (link.from == link.to) {
            keys.reject("self_loop",
                        "this link joins a node to itself; change one of its ends, or remove it");
        }
        if (const std::optional<Field> capacity = keys.find("capacity")) {
            link.capacity =
                is_zero_rate(capacity->value.text()) ? Bandwidth{} : read_bandwidth(*capacity);
        }
        if (const std::optional<Field> id = keys.find("id")) link.name = read_name(*id);
        draft.links.push_back(std::move(link));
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
    TopologyDraft draft{{},
                        topology.name,
                        network.directed() ? Direction::directed : Direction::undirected,
                        topology.nodes,
                        {},
                        topology.demands};
    for (const LinkId id : network.links().ids()) {
        const Link& link = network.links()[id];
        draft.links.push_back({link.from,
                               link.to,
                               link.capacity,
                               topology.link_names[id],
                               {},
                               topology.link_facts[id]});
    }
    draft.is_geographic = topology.is_geographic;
    return to_value(draft);
}

} // namespace bidwidth
