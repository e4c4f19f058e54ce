#pragma once

#include "sim/formats/text/documents.hpp"
#include "sim/formats/topology/link_attributes.hpp"

#include <map>

namespace bidwidth {

/// The directions in which a file lets traffic cross one link.
enum class Way : std::uint8_t { both, forward, backward };

/// From a flag `directed`.
Way declared_way(const Value& directed);

/// The direction of an edge, from the arrowheads that are drawn at its ends.
inline Way way_of_arrows(bool at_source, bool at_target) {
    if (at_source == at_target) return Way::both;
    return at_target ? Way::forward : Way::backward;
}

/// A node's label and position in an editor's drawing, used if its attributes give none.
struct DrawnNode {
    std::string label;
    std::optional<Coordinates> position;
};

/// Where a file's users write speeds.
enum class Labels : std::uint8_t { are_names, are_drawn, are_the_zoos };

/// Builds a draft from nodes and edges with arbitrary attributes, as in GML, GraphML, JSON and DOT.
class AttributedGraph {
public:
    /// `direction` is what the file declares for its edges.
    AttributedGraph(const Location& file, Direction direction, FileOptions options = {})
        : draft{file, "", direction}, options_{std::move(options)} {}

    /// The attributes must include `id`.
    void add_node(const Value& attributes, const DrawnNode& drawn = {});

    /// The attributes must include `source` and `target`, and both nodes must have been added.
    void add_edge(const Value& attributes, std::optional<Way> way = {},
                  Labels labels = Labels::are_names);

    /// For a file that lists no nodes.
    std::array<NodeId, 2> ends_named(const Value& from, const Value& to) {
        return draft.ends_named(from, to, known_);
    }
    void add_link(std::array<NodeId, 2> ends, const Record& record, std::optional<Way> way = {});

    NodeId node_with_id(const Value& id, std::string_view user) const {
        return static_cast<NodeId>(known_.look_up(id, user));
    }

    /// Makes the network directed if any link is one-way. Each two-way link then gets a reverse
    /// arc, which is appended so that the links keep their ids.
    TopologyDraft finish(Notes& notes);

    TopologyDraft draft;

private:
    const Meaning& meaning_of_key(const Value& key);
    Record record_of(const Value& attributes);
    void read_labels(const Value& attributes, Labels labels);
    void settle_the_positions();

    FileOptions options_;
    Names known_{"node"};
    IdVector<NodeId, std::string> ids_;
    IdVector<NodeId, std::optional<Coordinates>> drawn_at_;
    std::map<std::string, Meaning> meanings_;
    std::vector<Way> ways_;
    std::vector<std::pair<Value, Bandwidth>> labels_; ///< that gave a capacity
    bool has_x_and_y_ = false;
    bool has_unnamed_axes_ = false; ///< some position comes from x and y, or from `pos`
};

/// By the attributes of its graph.
Labels labels_of(const Value& graph, bool is_drawn);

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
