#pragma once

#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/topology/draft.hpp"

namespace bidwidth {

enum class FileFormat : std::uint8_t {
    table,
    yaml,
    json,
    xml,
    gml,
    dot,
    sndlib,
    repetita_graph,
    repetita_demands,
    brite,
    inet,
    tntp,
    rocketfuel
};

/// By the file's signature, or else its extension. Any other file is taken for a table.
FileFormat format_of(const TextFile& file);

/// Whether the text holds GML's `graph [`, after at most a header of `key value` pairs.
bool looks_like_gml(std::string_view text);

/// Whether the text opens as `graph {` or `strict digraph NAME {` does.
bool looks_like_dot(const TextFile& file);

/// A graph with its subgraphs flattened and its defaults applied, in the order of the file.
struct DotGraph {
    std::string name;
    bool is_directed = false;
    std::vector<Value> nodes; ///< maps of attributes, with `id`
    std::vector<Value> edges; ///< with `source` and `target`
};
DotGraph parse_dot(const TextFile& file);

/// `detail` says what the file is, as far as that is known.
[[noreturn]] void refuse_unknown_format(const Location& file, const std::string& detail = "");

// One reader for each outside format. docs/formats.md says what each takes from a file.

TopologyDraft read_gml_topology(const TextFile& file, const FileOptions& options, Notes& notes);
TopologyDraft read_graphml(const XmlElement& root, FileOptions options, Notes& notes);
TopologyDraft read_dot(const TextFile& file, const FileOptions& options, Notes& notes);

/// Whether a JSON document is NetworkX's, and not our own format spelled as JSON.
bool is_node_link(const Value& document);
TopologyDraft read_node_link(const Value& document, const FileOptions& options, Notes& notes);

TopologyDraft read_sndlib_xml(const XmlElement& root, Notes& notes);
TopologyDraft read_sndlib_native(const TextFile& file, Notes& notes);

/// Tells Net2Plan's XML from SNDlib's, whose root is also <network>.
bool is_net2plan(const XmlElement& root);
TopologyDraft read_net2plan(const XmlElement& root, Wanted wanted, Notes& notes);

TopologyDraft read_repetita_graph(const TextFile& file, const FileOptions& options, Notes& notes);
/// The file gives nodes as positions below `node_count`.
TopologyDraft read_repetita_demands(const TextFile& file, std::size_t node_count);

TopologyDraft read_brite(const TextFile& file, Notes& notes);
bool looks_like_inet(const TextFile& file);
/// The file must satisfy looks_like_inet.
TopologyDraft read_inet(const TextFile& file, Notes& notes);
/// A network or its trips.
TopologyDraft read_tntp(const TextFile& file, Notes& notes);
/// A .cch map of routers, or lines of the form PLACE -> PLACE.
TopologyDraft read_rocketfuel(const TextFile& file, Notes& notes);

InputColumns edge_list_columns(Wanted wanted);

/// Without a header, the rows must be two names and numbers.
TopologyDraft read_edge_list(const TextFile& file, std::optional<Head> found, Wanted wanted,
                             const FileOptions& options, Notes& notes);

/// A table with a row and a column for each node.
struct Square {
    Head head;         ///< with empty cells
    Row names;         ///< one for each node, and empty cells if they have none
    std::size_t first; ///< the position of a row's first entry
    std::string corner{};
    bool is_named_twice = false; ///< If so, its rows may come in any order.
    std::string title{};
};

/// A square that lacks names on a side may be a list of links too. It is one only if it has no
/// header, and the user says so or its diagonal is empty.
std::optional<Square> find_square(const TextFile& file, Wanted wanted, bool is_told,
                                  bool has_a_header);
TopologyDraft read_square(const Square& square, Wanted wanted, const FileOptions& options);

/// A whole matrix on each line, row by row and perhaps after its time. Empty for any other file.
std::vector<TrafficMatrix> read_matrix_lines(const TextFile& file, std::size_t nodes,
                                             const FileOptions& options);

TopologyDraft read_yaml_topology(const Field& topology);

/// The inverse of read_yaml_topology.
Value to_value(const TopologyDraft& topology);
Value to_value(const Topology& topology);

// Links without a capacity are written without one, so that a scenario's defaults still apply.
std::string graphml_text(const TopologyDraft& topology);
/// For drawing, so without demands and weights.
std::string dot_text(const TopologyDraft& topology);

} // namespace bidwidth
