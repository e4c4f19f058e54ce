#include "sim/input/topology/topology_reader.hpp"

#include "sim/input/installation.hpp"
#include "sim/input/names.hpp"
#include "sim/input/topology/directions.hpp"
#include "sim/input/topology/file_format.hpp"
#include "sim/input/topology/formats.hpp"
#include "sim/input/topology/generated_topology.hpp"
#include "sim/input/topology/spellings.hpp"
#include "sim/input/topology/yaml_topology.hpp"
#include "sim/text/json.hpp"
#include "sim/text/yaml.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

TopologyDraft read_map(const Value& map, Seed seed, Notes& notes) {
    const Field topology{map, "the topology"};
    if (map.find("generate") != nullptr) return read_generated_topology(topology, seed);
    TopologyDraft draft = read_yaml_topology(topology);
    if (map.find("nodes") == nullptr) note_similar_names(draft, notes);
    return draft;
}

/// A YAML or JSON file may be in another format. A key that is nearly ours counts as a typo.
TopologyDraft read_document(const Value& document, Seed seed, Notes& notes) {
    const auto is_ours = [](const Value::Entry& entry) -> bool {
        return closest(entry.key.text(), {"links", "nodes", "generate", "demands"}).has_value();
    };
    if (std::ranges::none_of(document.entries(), is_ours))
        refuse_unknown_format(document.where().at(0, 0), "it has no `links`");
    return read_map(document, seed, notes);
}

TopologyDraft read_xml(const XmlElement& root, Wanted wanted, Notes& notes) {
    if (root.name == "graphml") return read_graphml(root, notes);
    if (root.name == "network" && is_net2plan(root)) return read_net2plan(root, wanted, notes);
    if (root.name == "network" &&
        (root.child("networkStructure") != nullptr || root.child("demands") != nullptr ||
         root.child("meta") != nullptr || root.children.empty()))
        return read_sndlib_xml(root, notes);
    refuse_unknown_format(root.attributes.where(), "XML whose root is " + in_quotes(root.name));
}

TopologyDraft read_as(FileFormat format, const TextFile& file, Wanted wanted, Seed seed,
                      Notes& notes) {
    switch (format) {
    case FileFormat::xml: return read_xml(parse_xml(file), wanted, notes);
    case FileFormat::gml: return read_gml_topology(file, notes);
    case FileFormat::dot: return read_dot(file, notes);
    case FileFormat::sndlib: return read_sndlib_native(file, notes);
    case FileFormat::repetita_graph: return read_repetita_graph(file, notes);
    case FileFormat::brite: return read_brite(file, notes);
    case FileFormat::tntp: return read_tntp(file, notes);
    case FileFormat::rocketfuel: return read_rocketfuel(file, notes);
    case FileFormat::edge_list: return read_edge_list(file, wanted, notes);
    case FileFormat::bare_edge_list: return read_bare_edge_list(file, wanted, notes);
    case FileFormat::square_matrix: return read_square_matrix(file, wanted, notes);
    case FileFormat::repetita_demands:
        throw InputError{file.start, "these are demands, not a network; give the .graph file as "
                                     "the topology, and this as matrix_file"};
    case FileFormat::json: {
        const Value document = parse_json(file);
        return is_node_link(document) ? read_node_link(document, notes)
                                      : read_document(document, seed, notes);
    }
    case FileFormat::yaml: return read_document(parse_yaml(file), seed, notes);
    case FileFormat::unknown: break;
    }
    refuse_unknown_format(file.start, trimmed(file.text).empty() ? "the file is empty" : "");
}

/// Planning tools write 0 on every link of a network that is yet to be dimensioned.
void settle_zero_capacities(TopologyDraft& draft, Notes& notes) {
    const std::size_t closed = count_closed_links(draft);
    if (closed == 0 || closed < draft.links.size()) return;
    for (DraftLink& link : draft.links) link.capacity.reset();
    notes.push_back(draft.where.text() + ": every capacity is 0, which is read as unknown");
}

/// Gives the nodes of a matrix that only numbers them the names of the topology's: the same
/// numbers, those counted from 1, or else the nodes in their order.
void name_numbered_nodes(TopologyDraft& matrix, const Topology& topology, const Names& names,
                         Notes& notes) {
    const auto is_known = [&](const Node& node) -> bool {
        return names.find(node.name).has_value();
    };
    if (std::ranges::all_of(matrix.nodes, is_known)) return;
    if (matrix.nodes.size() != topology.nodes.size()) {
        throw InputError{matrix.where,
                         "this matrix has {} nodes without names, and the topology {}",
                         matrix.nodes.size(), topology.nodes.size()};
    }
    for (const std::size_t first : {0U, 1U}) {
        for (const NodeId node : matrix.nodes.ids())
            matrix.nodes[node].name = std::to_string(index_of(node) + first);
        if (std::ranges::all_of(matrix.nodes, is_known)) return;
    }
    matrix.nodes = topology.nodes;
    notes.push_back(matrix.where.text() +
                    ": its nodes have no names, and are matched with the topology's by position");
}

} // namespace

TopologyDraft read_topology_file(const TextFile& file, Seed seed, Notes& notes) {
    TopologyDraft draft = read_as(format_of(file), file, Wanted::network, seed, notes);
    if (draft.nodes.empty()) throw InputError{file.start, "this file holds no nodes and no links"};
    settle_zero_capacities(draft, notes);
    note_links_listed_both_ways(draft, notes);
    return draft;
}

TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading) {
    const bool is_a_file = topology.value.is_text();
    const std::filesystem::path path = is_a_file ? read_topology_path(topology) : "inline";
    TopologyDraft draft = is_a_file ? read_topology_file(reading.open(path, topology.value.where()),
                                                         seed, reading.notes)
                                    : read_map(topology.value, seed, reading.notes);
    if (draft.name.empty()) draft.name = decoded_name(path.stem().string());
    check_size(draft);
    return draft;
}

TrafficMatrix read_matrix_file(const TextFile& file, const Topology& topology, Reading& reading) {
    const FileFormat format = format_of(file);
    if (format == FileFormat::repetita_demands)
        return read_repetita_demands(file, topology.nodes.size(), reading.notes);
    TopologyDraft draft = read_as(format, file, Wanted::demands, 0, reading.notes);
    Names nodes{"node"};
    for (const Node& node : topology.nodes) nodes.add(node.name, {});
    if (draft.has_numbered_nodes) name_numbered_nodes(draft, topology, nodes, reading.notes);
    for (Demand& demand : draft.demands) {
        for (NodeId* const end : {&demand.from, &demand.to}) {
            const Value name = Value::text(draft.nodes[*end].name, file.start.at(demand.line, 0));
            *end = static_cast<NodeId>(nodes.look_up(name, "this matrix"));
        }
    }
    return std::move(draft.demands);
}

} // namespace bidwidth
