#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/formats.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/market_reader.hpp"

namespace bidwidth {
namespace {

TopologyDraft read_map(const Value& map, Seed seed) {
    const Field topology{map, "the topology"};
    return map.find("generate") != nullptr ? read_generated_topology(topology, seed)
                                           : read_yaml_topology(topology);
}

/// Refuses a YAML or JSON document of an unknown kind. A key close to one of ours counts as a typo.
TopologyDraft read_document(const Value& document, Seed seed) {
    const auto is_ours = [](const Value::Entry& entry) -> bool {
        return closest(entry.key.text(), {"links", "nodes", "generate", "demands"}).has_value();
    };
    if (std::ranges::none_of(document.entries(), is_ours))
        refuse_unknown_format(document.where().at(0, 0), "it has no `links`");
    return read_map(document, seed);
}

TopologyDraft read_xml(const XmlElement& root, Wanted wanted, const FileOptions& options,
                       Notes& notes) {
    if (root.name == "graphml") return read_graphml(root, options, notes);
    if (root.name == "network" && is_net2plan(root)) return read_net2plan(root, wanted, notes);
    if (root.name == "network" &&
        (root.child("networkStructure") != nullptr || root.child("demands") != nullptr ||
         root.child("meta") != nullptr || root.children.empty()))
        return read_sndlib_xml(root, notes);
    refuse_unknown_format(root.attributes.where(), "XML whose root is " + in_quotes(root.name));
}

TopologyDraft read_table(const TextFile& file, Wanted wanted, const FileOptions& options,
                         Notes& notes) {
    const Value& format = options.keys["format"];
    const Value& columns = options.keys["columns"];
    const bool is_a_matrix =
        !format.is_nothing() && read_keyword({format, "format"}, {"edge-list", "matrix"}) == 1;
    if (is_a_matrix && !columns.is_nothing())
        format.reject("no_columns", "a matrix has no `columns` to name; remove them");
    std::optional<Head> head =
        is_a_matrix ? std::nullopt : find_head(file, edge_list_columns(wanted), options);
    if (is_a_matrix || (format.is_nothing() && columns.is_nothing())) {
        if (const std::optional<Square> square =
                find_square(file, wanted, is_a_matrix, head.has_value()))
            return read_square(*square, wanted, options);
    }
    if (is_a_matrix) file.start.reject("not_square", "expected a row and a column for each node");
    if (!head && !columns.is_nothing())
        columns.reject("no_header", "no row of {} has these columns and both ends of a link",
                       file.start.text());
    return read_edge_list(file, std::move(head), wanted, options, notes);
}

TopologyDraft read_as(FileFormat format, const TextFile& file, Wanted wanted,
                      const FileOptions& options, Seed seed, Notes& notes) {
    if (const Value& skip = options.keys["skip"]; format != FileFormat::table && !skip.is_nothing())
        skip.reject("not_a_table", "`skip` leaves out the rows of a table, and {} is none",
                    file.start.text());
    switch (format) {
    case FileFormat::xml: return read_xml(parse_xml(file), wanted, options, notes);
    case FileFormat::gml: return read_gml_topology(file, options, notes);
    case FileFormat::dot: return read_dot(file, options, notes);
    case FileFormat::sndlib: return read_sndlib_native(file, notes);
    case FileFormat::repetita_graph: return read_repetita_graph(file, options, notes);
    case FileFormat::brite: return read_brite(file, notes);
    case FileFormat::inet: return read_inet(file, notes);
    case FileFormat::tntp: return read_tntp(file, notes);
    case FileFormat::rocketfuel: return read_rocketfuel(file, notes);
    case FileFormat::repetita_demands:
        file.start.reject("only_demands", "these are demands, not a network; give the .graph file "
                                          "as the topology, and this as matrix_file");
    case FileFormat::json: {
        const Value document = parse_json(file);
        return is_node_link(document) ? read_node_link(document, options, notes)
                                      : read_document(document, seed);
    }
    case FileFormat::yaml: return read_document(parse_yaml(file), seed);
    case FileFormat::table: break;
    }
    return read_table(file, wanted, options, notes);
}

void note_skipped_demands(const TopologyDraft& draft, const Location& file, Notes& notes) {
    if (draft.skipped_demands > 0)
        add_note(notes, file, "empty_demands",
                 "demands of 0, or from a node to itself, are left out ({} of them)",
                 draft.skipped_demands);
}

/// Matches a matrix's numbered nodes to the topology's: by the same names, by numbers from 0 or
/// from 1, or else by position.
void name_numbered_nodes(TopologyDraft& matrix, const Topology& topology, const Names& names,
                         Notes& notes) {
    const auto is_known = [&](const Node& node) -> bool {
        return names.match(node.name).has_value();
    };
    if (std::ranges::all_of(matrix.nodes, is_known)) return;
    if (matrix.nodes.size() != topology.nodes.size())
        matrix.where.reject("matrix_size",
                            "this matrix has {} nodes without names, but the topology has {}",
                            matrix.nodes.size(), topology.nodes.size());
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
                                 const FileOptions& options) {
    const FileFormat format =
        options.keys["format"].is_nothing() ? format_of(file) : FileFormat::table;
    TopologyDraft draft = read_as(format, file, Wanted::network, options, seed, notes);
    if (draft.nodes.empty()) file.start.reject("no_links", "this file holds no nodes and no links");
    note_skipped_demands(draft, file.start, notes);
    if (const std::size_t loops = std::erase_if(
            draft.links, [](const DraftLink& link) -> bool { return link.from == link.to; }))
        add_note(notes, draft.where, "self_loops",
                 "links from a node to itself are left out ({} of them)", loops);
    // Planning tools write 0 on every link of a network that is yet to be dimensioned.
    if (std::ranges::count(known_capacities(draft), Bandwidth{}) == std::ssize(draft.links)) {
        for (DraftLink& link : draft.links) link.capacity.reset();
    }
    if (draft.direction == Direction::undirected && lists_links_both_ways(draft))
        draft.needs.emplace_back(file.start, Kind{"both_ways"},
                                 "most links are listed in both directions; add `direction: "
                                 "one-way` to the scenario if each listing is one direction of a "
                                 "link, or `direction: shared` if they are parallel links");
    return draft;
}

TopologyDraft read_topology(const Field& topology, Seed seed, Reading& reading,
                            bool sets_the_direction) {
    const Value& given = topology.value;
    const std::optional<Field> name =
        given.find("file") != nullptr
            ? Fields{topology, {"file", "format", "columns", "ignore", "skip", "encoding"}}.find(
                  "file")
            : (given.is_text() ? std::optional{topology} : std::nullopt);
    const std::filesystem::path path = name ? read_topology_path(*name) : "inline";
    TopologyDraft draft =
        name ? read_topology_file(reading.open(path, name->value.where(), given), seed,
                                  reading.notes, {given, reading.decimal_mark})
             : read_map(given, seed);
    if (draft.name.empty())
        draft.name = decoded_name((path.extension() == ".gz" ? path.stem() : path).stem().string());
    check_size(draft);
    if (sets_the_direction) std::erase_if(draft.links, std::mem_fn(&DraftLink::is_a_return));
    if (!name) return draft;
    const std::string settings =
        fmt::format("{} {} {}", sets_the_direction, reading.decimal_mark, yaml_line(given));
    if (InputFiles::Conversion* const own =
            reading.files->conversion_for(path, FileRole::topology, settings))
        *own = std::bind_front(own_form_of, draft, &reading.open(path, {}));
    return draft;
}

std::vector<TrafficMatrix> read_matrix_file(const TextFile& file, const Topology& topology,
                                            const FileOptions& options, Notes& notes) {
    const FileFormat format = format_of(file);
    std::vector<TrafficMatrix> matrices =
        format == FileFormat::table ? read_matrix_lines(file, topology.nodes.size(), options)
                                    : std::vector<TrafficMatrix>{};
    TopologyDraft draft;
    if (matrices.empty()) {
        draft = format == FileFormat::repetita_demands
                    ? read_repetita_demands(file, topology.nodes.size())
                    : read_as(format, file, Wanted::demands, options, 0, notes);
        if (format == FileFormat::table) refuse_all(draft.needs);
        note_skipped_demands(draft, file.start, notes);
        matrices.push_back(std::move(draft.demands));
        if (format == FileFormat::repetita_demands) return matrices;
    } else {
        draft.where = file.start;
        draft.has_numbered_nodes = true;
        for (const NodeId node : topology.nodes.ids())
            draft.nodes.add({std::to_string(index_of(node)), {}, {}});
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
