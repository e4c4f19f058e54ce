#include "sim/input/topology/topology_reader.hpp"

#include "sim/input/installation.hpp"
#include "sim/input/names.hpp"
#include "sim/input/topology/formats.hpp"
#include "sim/input/topology/generated_topology.hpp"
#include "sim/input/topology/gml_syntax.hpp"
#include "sim/input/topology/yaml_topology.hpp"
#include "sim/text/json.hpp"
#include "sim/text/lines.hpp"
#include "sim/text/scalars.hpp"
#include "sim/text/yaml.hpp"

namespace bidwidth {
namespace {

enum class Format : std::uint8_t {
    yaml,
    json,
    xml,
    gml,
    sndlib,
    repetita_graph,
    repetita_demands,
    edge_list
};

Format format_of(const TextFile& file) {
    constexpr std::size_t head_bytes = 1U << 14U;
    const std::string_view text = trimmed(file.text);
    if (text.starts_with('<') && !text.starts_with("<<")) return Format::xml;
    if (text.starts_with('{'))
        return trimmed(text.substr(1)).starts_with('"') ? Format::json : Format::yaml;
    if (text.starts_with("?SNDlib")) return Format::sndlib;
    if (looks_like_gml(text)) return Format::gml;

    const TextFile head{file.start, std::string{text.substr(0, head_bytes)}};
    std::vector<Value> words;
    if (LineScanner{head, "#", "()"}.next(words) && words.size() == 2) {
        const std::string& title = words[0].text();
        if (words[1].text() == "(" && (title == "NODES" || title == "META")) return Format::sndlib;
        if (title == "NODES") return Format::repetita_graph;
        if (title == "DEMANDS") return Format::repetita_demands;
    }
    return looks_like_edge_list(head) ? Format::edge_list : Format::yaml;
}

TopologyDraft read_map(const Value& map, Seed seed) {
    if (map.is_text()) {
        map.reject("this is none of YAML, GML, GraphML, SNDlib, REPETITA and node-link JSON, nor "
                   "CSV with a header row such as from,to,capacity");
    }
    const Field topology{map, "the topology"};
    return map.find("generate") != nullptr ? read_generated_topology(topology, seed)
                                           : read_yaml_topology(topology);
}

TopologyDraft read_xml(const XmlElement& root, Notes& notes) {
    if (root.name == "graphml") return read_graphml(root, notes);
    if (root.name == "network") return read_sndlib_xml(root, notes);
    root.attributes.reject("expected <graphml>, or SNDlib's <network>, not " +
                           in_quotes(root.name));
}

} // namespace

TopologyDraft read_topology_file(const TextFile& file, Seed seed, Notes& notes) {
    switch (format_of(file)) {
    case Format::xml: return read_xml(parse_xml(file), notes);
    case Format::gml: return read_gml_topology(file, notes);
    case Format::sndlib: return read_sndlib_native(file, notes);
    case Format::repetita_graph: return read_repetita_graph(file, notes);
    case Format::edge_list: return read_edge_list(file, notes);
    case Format::repetita_demands:
        throw InputError{file.start, "these are demands, not a network; give the .graph file as "
                                     "the topology, and this as matrix_file"};
    case Format::json: {
        const Value document = parse_json(file);
        return is_node_link(document) ? read_node_link(document, notes) : read_map(document, seed);
    }
    default: return read_map(parse_yaml(file), seed);
    }
}

TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading) {
    const bool is_a_file = topology.value.is_text();
    const std::filesystem::path path = is_a_file ? read_topology_path(topology) : "inline";
    TopologyDraft draft = is_a_file ? read_topology_file(reading.open(path, topology.value.where()),
                                                         seed, reading.notes)
                                    : read_map(topology.value, seed);
    if (draft.name.empty()) draft.name = path.stem().string();
    check_size(draft);
    return draft;
}

TrafficMatrix read_matrix_file(const TextFile& file, const Topology& topology, Notes& notes) {
    if (format_of(file) == Format::repetita_demands)
        return read_repetita_demands(file, topology.nodes.size(), notes);
    TopologyDraft draft = read_topology_file(file, 0, notes);
    Names nodes{"node"};
    for (const Node& node : topology.nodes) nodes.add(node.name, {});
    for (Demand& demand : draft.demands) {
        for (NodeId* const end : {&demand.from, &demand.to}) {
            const Value name = Value::text(draft.nodes[*end].name, file.start.at(demand.line, 0));
            *end = static_cast<NodeId>(nodes.look_up(name, "this matrix"));
        }
    }
    return std::move(draft.demands);
}

} // namespace bidwidth
