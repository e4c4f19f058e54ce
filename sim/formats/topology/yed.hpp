#pragma once

#include "sim/formats/topology/attributed_graph.hpp"
#include "sim/formats/text/xml.hpp"

namespace bidwidth {

// yEd keeps labels, positions and arrowheads in its drawing, and declares every graph directed.

struct DrawnEdge {
    std::vector<Value> labels;
    std::optional<Way> way; ///< by its arrowheads
};

DrawnNode drawn_graphml_node(const XmlElement& node);
DrawnEdge drawn_graphml_edge(const XmlElement& edge);

/// Other editors write `graphics` too. In yEd's files, y points downwards, and an edge without
/// arrow keys has no arrowheads.
DrawnNode drawn_gml_node(const Value& node, bool is_from_yed);
DrawnEdge drawn_gml_edge(const Value& edge, bool is_from_yed);

/// An edge's attributes, followed by each drawn label as a `label`.
Value with_labels(const Value& attributes, const DrawnEdge& drawn);

} // namespace bidwidth
