#pragma once

#include "sim/input/names.hpp"
#include "sim/input/topology/draft.hpp"

namespace bidwidth {

/// Builds a draft from nodes and edges with free attributes, as GML, GraphML and JSON have them.
class AttributedGraph {
public:
    explicit AttributedGraph(const Location& file) { draft_.where = file; }

    /// Its attributes hold `id`.
    void add_node(const Value& attributes);
    /// Its attributes hold `source` and `target`. Nodes come first.
    void add_edge(const Value& attributes);
    NodeId node_with_id(const Value& id, std::string_view user) const {
        return static_cast<NodeId>(known_.look_up(id, user));
    }

    TopologyDraft finish(bool directed, Notes& notes);

private:
    TopologyDraft draft_;
    Names known_{"node"};
    IdVector<NodeId, std::string> ids_;
    std::string unread_speed_;
};

} // namespace bidwidth
