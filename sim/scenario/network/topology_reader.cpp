#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/market_reader.hpp"

namespace bidwidth {
namespace {

TopologyDraft read_map(const Value& map, Seed seed, Notes& notes) {
    const Field topology{map, "the topology"};
    if (map.find("generate") != nullptr) return read_generated_topology(topology, seed);
    TopologyDraft draft = read_yaml_topology(topology);
    if (map.find("nodes") == nullptr) note_similar_names(draft, notes);
    return draft;
}

/// Refuses a YAML or JSON document of an unknown kind. A key close to one of ours counts as a typo.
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
    case FileFormat::inet: return read_inet(file, notes);
    case FileFormat::tntp: return read_tntp(file, notes);
    case FileFormat::rocketfuel: return read_rocketfuel(file, notes);
    case FileFormat::edge_list: return read_edge_list(file, wanted, notes);
    case FileFormat::bare_edge_list: return read_bare_edge_list(file, wanted, notes);
    case FileFormat::square_matrix: return read_square_matrix(file, wanted, notes);
    case FileFormat::repetita_demands:
        throw InputError{file.start, "only_demands",
                         "these are demands, not a network; give the .graph file as "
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

/// Uses `format` and `columns` from `options` if given, and otherwise detects the format.
TopologyDraft read_with_options(const TextFile& file, const Value& options, Seed seed,
                                Notes& notes) {
    const std::vector<NamedColumn> by_hand = read_named_columns(
        options, {{"from", "to", "id"}, {"capacity", "delay", "length", "metric"}, {}});
    const Value* const format = options.find("format");
    if (format != nullptr && read_keyword({*format, "format"}, {"edge-list", "matrix"}) == 1) {
        if (!by_hand.empty())
            format->reject("no_columns", "a matrix has no `columns` to name; remove them");
        return read_square_matrix(file, Wanted::network, notes);
    }
    if (!by_hand.empty() || (format != nullptr && looks_like_edge_list(file)))
        return read_edge_list(file, Wanted::network, notes, by_hand);
    return read_as(format != nullptr ? FileFormat::bare_edge_list
                                     : format_of(file, Wanted::network),
                   file, Wanted::network, seed, notes);
}

/// Planning tools write 0 on every link of a network that is yet to be dimensioned.
void settle_zero_capacities(TopologyDraft& draft, Notes& notes) {
    const std::size_t closed = count_closed_links(draft);
    if (closed == 0 || closed < draft.links.size()) return;
    for (DraftLink& link : draft.links) link.capacity.reset();
    add_note(notes, draft.where, "zero_capacities",
             "every capacity is 0, which is read as unknown");
}

/// Matches a matrix's numbered nodes to the topology's: by the same names, by numbers from 0 or
/// from 1, or else by position.
void name_numbered_nodes(TopologyDraft& matrix, const Topology& topology, const Names& names,
                         Notes& notes) {
    const auto is_known = [&](const Node& node) -> bool {
        return names.find(node.name).has_value();
    };
    if (std::ranges::all_of(matrix.nodes, is_known)) return;
    if (matrix.nodes.size() != topology.nodes.size()) {
        throw InputError{matrix.where, "matrix_size",
                         "this matrix has {} nodes without names, but the topology has {}",
                         matrix.nodes.size(), topology.nodes.size()};
    }
    for (const std::size_t first : {0U, 1U}) {
        for (const NodeId node : matrix.nodes.ids())
            matrix.nodes[node].name = std::to_string(index_of(node) + first);
        if (std::ranges::all_of(matrix.nodes, is_known)) return;
    }
    matrix.nodes = topology.nodes;
    add_note(notes, matrix.where, "matched_by_position",
             "its nodes have no names, and are matched with the topology's by position");
}

std::optional<std::string> own_form_of(const TopologyDraft& draft, const TextFile* file) {
    if (draft.is_generated) return file->text;
    const Value value = to_value(draft);
    return yaml_weight(value) <= limits::values ? std::optional{yaml_text(value)} : std::nullopt;
}

} // namespace

TopologyDraft read_topology_file(const TextFile& file, Seed seed, Notes& notes,
                                 const Value& options) {
    TopologyDraft draft = read_with_options(file, options, seed, notes);
    if (draft.nodes.empty())
        throw InputError{file.start, "no_links", "this file holds no nodes and no links"};
    settle_zero_capacities(draft, notes);
    note_links_listed_both_ways(draft, notes);
    return draft;
}

TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading,
                            bool sets_the_direction) {
    const Value& given = topology.value;
    const std::optional<Field> name =
        given.find("file") != nullptr ? Fields{topology, {"file", "format", "columns"}}.find("file")
                                      : (given.is_text() ? std::optional{topology} : std::nullopt);
    const std::filesystem::path path = name ? read_topology_path(*name) : "inline";
    TopologyDraft draft = name ? read_topology_file(reading.open(path, name->value.where()), seed,
                                                    reading.notes, given)
                               : read_map(given, seed, reading.notes);
    if (draft.name.empty())
        draft.name = decoded_name((path.extension() == ".gz" ? path.stem() : path).stem().string());
    check_size(draft);
    if (sets_the_direction) std::erase_if(draft.links, std::mem_fn(&DraftLink::is_a_return));
    if (!name) return draft;
    const std::string settings = fmt::format("{} {}", sets_the_direction, yaml_line(given));
    if (InputFiles::Conversion* const own =
            reading.files->conversion_for(path, FileRole::topology, settings))
        *own = std::bind_front(own_form_of, draft, &reading.files->open(path, {}).content);
    return draft;
}

std::vector<TrafficMatrix> read_matrix_file(const TextFile& file, const Topology& topology,
                                            Notes& notes) {
    TopologyDraft draft;
    draft.where = file.start;
    draft.has_numbered_nodes = true;
    std::vector<TrafficMatrix> matrices;
    if (has_a_matrix_on_each_line(file, topology.nodes.size())) {
        matrices = read_matrix_lines(file, topology.nodes.size(), notes);
        for (const NodeId node : topology.nodes.ids())
            draft.nodes.add({std::to_string(index_of(node)), {}, {}});
    } else if (const FileFormat format = format_of(file, Wanted::demands);
               format == FileFormat::repetita_demands) {
        return {read_repetita_demands(file, topology.nodes.size(), notes)};
    } else {
        draft = read_as(format, file, Wanted::demands, 0, notes);
        matrices.push_back(std::move(draft.demands));
    }
    Names nodes{"node"};
    for (const Node& node : topology.nodes) nodes.add(node.name, {});
    if (draft.has_numbered_nodes) name_numbered_nodes(draft, topology, nodes, notes);
    for (TrafficMatrix& matrix : matrices) {
        for (Demand& demand : matrix) {
            for (NodeId* const end : {&demand.from, &demand.to}) {
                const Value name =
                    Value::text(draft.nodes[*end].name, file.start.at(demand.line, 0));
                *end = static_cast<NodeId>(nodes.look_up(name, "this matrix"));
            }
        }
    }
    return matrices;
}

} // namespace bidwidth
