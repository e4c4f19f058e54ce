#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/ids.hpp"
#include "algorithms/core/quantities.hpp"

#include <memory>
#include <span>
#include <vector>

namespace bidwidth {

/// In an undirected network both directions draw on the one capacity.
struct Link {
    NodeId from;
    NodeId to;
    Bandwidth capacity;
};

/// A link as seen from one of its ends.
struct Arc {
    NodeId neighbour;
    LinkId link;
};

enum class Direction : bool { undirected, directed };

using Links = IdVector<LinkId, Link>;

struct BoostGraph;

/// An immutable multigraph with capacities.
class Network {
public:
    /// Throws std::invalid_argument for a loop, an unknown node or a capacity out of range.
    Network(std::size_t node_count, Links links, Direction direction);

    std::size_t node_count() const { return node_count_; }
    IdRange<NodeId> nodes() const { return IdRange<NodeId>{node_count_}; }
    const Links& links() const { return links_; }
    bool directed() const { return direction_ == Direction::directed; }
    LinkBandwidths capacities() const;

    // Both are ordered by link id. They are flat copies of the graph, for the inner loops.
    std::span<const Arc> arcs_from(NodeId node) const { return outgoing_.of(node); }
    std::span<const Arc> arcs_into(NodeId node) const { return incoming_.of(node); }

    /// Defined in search/boost_graph.hpp, which only the files that run a Boost algorithm include.
    const BoostGraph& boost_graph() const { return *graph_; }

private:
    struct Adjacency {
        std::vector<Arc> arcs;
        std::vector<std::size_t> starts{0};

        std::span<const Arc> of(NodeId node) const {
            return {arcs.data() + starts[index_of(node)], arcs.data() + starts[index_of(node) + 1]};
        }
    };

    std::size_t node_count_;
    Links links_;
    Direction direction_;
    std::shared_ptr<const BoostGraph> graph_;
    Adjacency outgoing_;
    Adjacency incoming_;
};

} // namespace bidwidth
