#pragma once

#include "sim/formats/names.hpp"
#include "sim/formats/text/xml.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/link_capacities.hpp"

namespace bidwidth {

/// A node's label and position in an editor's drawing, used if its attributes give none.
struct DrawnNode {
    std::string label;
    std::optional<Coordinates> position;
};

/// Builds a draft from nodes and edges with arbitrary attributes, as in GML, GraphML, JSON and DOT.
class AttributedGraph {
public:
    /// `direction` is what the file declares for its edges.
    AttributedGraph(const Location& file, Direction direction) {
        draft_.where = file;
        draft_.direction = direction;
    }

    /// The attributes must include `id`.
    void add_node(const Value& attributes, const DrawnNode& drawn = {});
    /// The attributes must include `source` and `target`, and both nodes must have been added.
    void add_edge(const Value& attributes, std::optional<Way> way = {});
    NodeId node_with_id(const Value& id, std::string_view user) const {
        return static_cast<NodeId>(known_.look_up(id, user));
    }

    TopologyDraft finish(Notes& notes);

private:
    TopologyDraft draft_;
    Names known_{"node"};
    IdVector<NodeId, std::string> ids_;
    IdVector<NodeId, std::optional<Coordinates>> drawn_at_;
    LinkCapacities capacities_;
    std::vector<Way> ways_;
    bool has_x_and_y_ = false;
    bool has_unnamed_axes_ = false; ///< some position comes from x and y, or from `pos`
};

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
