#include "sim/formats/topology/formats.hpp"
#include "sim/formats/topology/link_attributes.hpp"
#include "sim/model/decimal.hpp"

#include <pugixml.hpp>
#include <sstream>

namespace bidwidth {
namespace {

std::string id_of(NodeId node) {
    return fmt::format("n{}", index_of(node));
}

/// Each name ends with a semicolon, so that one with spaces is read back whole.
std::string risk_group_list(const DraftLink& link) {
    std::string list;
    for (const std::string& name : link.facts.risk_groups) list += name + ';';
    return list;
}

/// In a label Graphviz gives backslashes a meaning too, and reads entities.
std::string dot_string(std::string_view text) {
    std::string escaped = "\"";
    for (const char letter : printable_lines(text)) {
        if (letter == '"' || letter == '\\' || letter == '\n') escaped += '\\';
        escaped += letter == '\n' ? 'n' : letter;
        if (letter == '&') escaped += "amp;";
    }
    return escaped + '"';
}

} // namespace

std::string graphml_text(const TopologyDraft& topology) {
    const char* const east = topology.is_geographic ? "lon" : "x";
    const char* const north = topology.is_geographic ? "lat" : "y";
    pugi::xml_document document;
    pugi::xml_node root = document.append_child("graphml");
    root.append_attribute("xmlns") = "http://graphml.graphdrawing.org/xmlns";
    for (const auto& [name, owner, type] : {std::array{"bidwidth_name", "graph", "string"},
                                            {"bidwidth_demands", "graph", "string"},
                                            {"label", "node", "string"},
                                            {east, "node", "double"},
                                            {north, "node", "double"},
                                            {"weight", "node", "double"},
                                            {"capacity", "edge", "double"},
                                            {"delay_ms", "edge", "double"},
                                            {"risk_groups", "edge", "string"},
                                            {"link_id", "edge", "string"},
                                            {"length_km", "edge", "double"},
                                            {"metric", "edge", "double"},
                                            {"bidwidth_background", "edge", "string"}}) {
        pugi::xml_node key = root.append_child("key");
        key.append_attribute("id") = name;
        key.append_attribute("for") = owner;
        key.append_attribute("attr.name") = name;
        key.append_attribute("attr.type") = type;
    }
    const auto add_data = [](pugi::xml_node owner, const char* key,
                             const std::string& text) -> void {
        if (text.empty()) return;
        pugi::xml_node data = owner.append_child("data");
        data.append_attribute("key") = key;
        data.text() = printable_lines(text).c_str();
    };

    pugi::xml_node graph = root.append_child("graph");
    graph.append_attribute("edgedefault") =
        topology.direction == Direction::directed ? "directed" : "undirected";
    add_data(graph, "bidwidth_name", topology.name);
    std::string demands;
    for (const Demand& demand : topology.demands)
        demands += fmt::format("{}{} {} {}", demands.empty() ? "" : " ", id_of(demand.from),
                               id_of(demand.to), to_decimal(demand.volume));
    add_data(graph, "bidwidth_demands", demands);
    for (const NodeId id : topology.nodes.ids()) {
        const Node& node = topology.nodes[id];
        pugi::xml_node element = graph.append_child("node");
        element.append_attribute("id") = id_of(id).c_str();
        add_data(element, "label", node.name);
        if (node.position) {
            add_data(element, east, to_decimal(node.position->longitude));
            add_data(element, north, to_decimal(node.position->latitude));
        }
        if (node.weight) add_data(element, "weight", to_decimal(*node.weight));
    }
    for (const DraftLink& link : topology.links) {
        pugi::xml_node element = graph.append_child("edge");
        element.append_attribute("source") = id_of(link.from).c_str();
        element.append_attribute("target") = id_of(link.to).c_str();
        if (link.capacity) add_data(element, "capacity", to_decimal(*link.capacity));
        if (link.facts.delay) add_data(element, "delay_ms", to_decimal(*link.facts.delay));
        add_data(element, "risk_groups", risk_group_list(link));
        add_data(element, "link_id", link.name);
        if (link.facts.length) add_data(element, "length_km", to_decimal(*link.facts.length));
        if (link.facts.metric) add_data(element, "metric", to_decimal(*link.facts.metric));
        if (link.facts.background)
            add_data(element, "bidwidth_background", background_text(*link.facts.background));
    }
    std::ostringstream text;
    document.save(text, "  ");
    return text.str();
}

std::string dot_text(const TopologyDraft& topology) {
    const bool directed = topology.direction == Direction::directed;
    std::string text =
        fmt::format("{} {} {{\n", directed ? "digraph" : "graph", dot_string(topology.name));
    for (const NodeId id : topology.nodes.ids()) {
        const Node& node = topology.nodes[id];
        const std::string position =
            node.position
                ? fmt::format(", pos=\"{},{}\"", node.position->longitude, node.position->latitude)
                : "";
        const std::string degrees =
            node.position && topology.is_geographic
                ? fmt::format(", lon=\"{}\", lat=\"{}\"", node.position->longitude,
                              node.position->latitude)
                : "";
        text += fmt::format("  {} [label={}{}{}];\n", id_of(id), dot_string(node.name), position,
                            degrees);
    }
    for (const DraftLink& link : topology.links) {
        const std::string capacity = link.capacity ? to_decimal(*link.capacity) + " Mb/s" : "";
        const std::string label =
            link.name + (link.name.empty() || capacity.empty() ? "" : ": ") + capacity;
        std::string facts = link.facts.delay ? ", delay_ms=" + to_decimal(*link.facts.delay) : "";
        if (!link.facts.risk_groups.empty())
            facts += ", risk_groups=" + dot_string(risk_group_list(link));
        if (link.facts.length) facts += ", length_km=" + dot_string(to_decimal(*link.facts.length));
        if (link.facts.metric) facts += ", metric=" + dot_string(to_decimal(*link.facts.metric));
        if (link.facts.background)
            facts += ", bidwidth_background=" + dot_string(background_text(*link.facts.background));
        text += fmt::format("  {} {} {} [label={}{}];\n", id_of(link.from), directed ? "->" : "--",
                            id_of(link.to), dot_string(label), facts);
    }
    return text + "}\n";
}

} // namespace bidwidth
