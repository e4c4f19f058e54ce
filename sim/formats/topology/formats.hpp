#pragma once

#include "sim/formats/tables/column_names.hpp"
#include "sim/formats/text/csv_syntax.hpp"
#include "sim/formats/text/fields.hpp"
#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/xml.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/model/topology.hpp"

#include <optional>

namespace bidwidth {

/// A table with a row and a column for each node.
struct SquareTable {
    char separator = ',';
    Row names;             ///< empty if neither its rows nor its columns are named
    std::vector<Row> rows; ///< in the order of the columns, and without their names
    std::string title{};   ///< the lines above it
    std::string corner{};
    bool could_be_links = false; ///< It has no names, and its first two columns could be ends.
};

/// Empty if the file is something else. Refuses a table that has the same names on its rows and
/// columns but is not square.
std::optional<SquareTable> find_square_table(const TextFile& file);
/// Whether its first row names nodes, and so is not the header of a list of links.
bool opens_like_a_named_square(const TextFile& file);

enum class FileFormat : std::uint8_t {
    unknown,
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
    rocketfuel,
    edge_list,
    square_matrix,
    bare_edge_list
};

/// Detects the format from the content, since file extensions are unreliable.
FileFormat format_of(const TextFile& file, Wanted wanted);

/// `detail` says what the file is, as far as that is known.
[[noreturn]] void refuse_unknown_format(const Location& file, const std::string& detail = "");

// One reader for each outside format. docs/formats.md says what each takes from a file.

TopologyDraft read_gml_topology(const TextFile& file, Notes& notes);
TopologyDraft read_graphml(const XmlElement& root, Notes& notes);
TopologyDraft read_dot(const TextFile& file, Notes& notes);

/// Whether a JSON document is NetworkX's, and not our own format spelled as JSON.
bool is_node_link(const Value& document);
TopologyDraft read_node_link(const Value& document, Notes& notes);

TopologyDraft read_sndlib_xml(const XmlElement& root, Notes& notes);
TopologyDraft read_sndlib_native(const TextFile& file, Notes& notes);

/// Tells Net2Plan's XML from SNDlib's, whose root is also <network>.
bool is_net2plan(const XmlElement& root);
TopologyDraft read_net2plan(const XmlElement& root, Wanted wanted, Notes& notes);

TopologyDraft read_repetita_graph(const TextFile& file, Notes& notes);
/// The file gives nodes as positions below `node_count`.
TrafficMatrix read_repetita_demands(const TextFile& file, std::size_t node_count, Notes& notes);

TopologyDraft read_brite(const TextFile& file, Notes& notes);
bool looks_like_inet(const TextFile& file);
/// The file must satisfy looks_like_inet.
TopologyDraft read_inet(const TextFile& file, Notes& notes);
/// A network or its trips.
TopologyDraft read_tntp(const TextFile& file, Notes& notes);
/// A .cch map of routers, or lines of the form PLACE -> PLACE.
TopologyDraft read_rocketfuel(const TextFile& file, Notes& notes);

/// A table whose header names the columns of a link: a list of links, or with `demand` a matrix.
bool looks_like_edge_list(const TextFile& file);
TopologyDraft read_edge_list(const TextFile& file, Wanted wanted, Notes& notes,
                             const std::vector<NamedColumn>& by_hand = {});

/// Rows of two names and perhaps numbers, with no header that we know.
bool looks_like_bare_edge_list(const TextFile& file);
TopologyDraft read_bare_edge_list(const TextFile& file, Wanted wanted, Notes& notes);

TopologyDraft read_square_matrix(const TextFile& file, Wanted wanted, Notes& notes);

/// Whether the first line holds a whole matrix for `node_count` nodes, row by row.
bool has_a_matrix_on_each_line(const TextFile& file, std::size_t node_count);

/// Nodes are given by their positions in a row.
std::vector<TrafficMatrix> read_matrix_lines(const TextFile& file, std::size_t node_count,
                                             Notes& notes);

TopologyDraft read_yaml_topology(const Field& topology);

/// The inverse of read_yaml_topology.
Value to_value(const TopologyDraft& topology);
Value to_value(const Topology& topology);

// Links without a capacity are written without one, so that a scenario's defaults still apply.
std::string graphml_text(const TopologyDraft& topology);
/// For drawing, so without demands and weights.
std::string dot_text(const TopologyDraft& topology);

} // namespace bidwidth
