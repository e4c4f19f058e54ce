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

using LinkDelays = IdVector<LinkId, Delay>;

struct BoostGraph;
class LaneSearch;
class LeastDelays;

/// An immutable multigraph with capacities.
class Network {
public:
    /// Throws std::invalid_argument for a loop, an unknown node or a capacity out of range.
    Network(std::size_t node_count, Links links, Direction direction);

    /// With other capacities, one for each link.
    Network with_capacities(const LinkBandwidths& capacities) const;
    /// With a delay for each link.
    Network with_delays(LinkDelays delays) const;
    /// A directed network in which link i has become 2i, and 2i + 1 the other way, each with the
    /// whole capacity. The two count as one link where routes have to be disjoint.
    Network in_duplex() const;

    std::size_t node_count() const { return node_count_; }
    IdRange<NodeId> nodes() const { return IdRange<NodeId>{node_count_}; }
    const Links& links() const { return links_; }
    bool directed() const { return direction_ == Direction::directed; }
    /// They are contiguous, so loops over them can be vectorized.
    const LinkBandwidths& capacities() const { return capacities_; }
    bool has_delays() const { return !delays_.empty(); }
    /// Zero if the network has none.
    Delay delay(LinkId link) const { return delays_.empty() ? Delay{} : delays_[link]; }
    bool is_duplex() const { return is_duplex_; }
    /// The other direction of a duplex link, and otherwise the link itself.
    LinkId opposite(LinkId link) const {
        return static_cast<LinkId>(index_of(link) ^ (is_duplex_ ? 1U : 0U));
    }

    // Both are ordered by link id. They are flat copies of the graph, for the inner loops.
    std::span<const Arc> arcs_from(NodeId node) const { return outgoing_.of(node); }
    std::span<const Arc> arcs_into(NodeId node) const { return incoming_.of(node); }

    /// Defined in graph/boost_graph.hpp, which only the files that run a Boost algorithm include.
    const BoostGraph& boost_graph() const { return *graph_; }
    /// Defined in graph/service/least_delays.hpp.
    const LeastDelays& least_delays() const { return *least_delays_; }
    /// Defined in graph/lane_search.hpp. Null if the network is too large for one.
    const LaneSearch* lane_search() const { return lane_search_.get(); }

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
    LinkBandwidths capacities_;
    Direction direction_;
    bool is_duplex_ = false;
    LinkDelays delays_;
    std::shared_ptr<const BoostGraph> graph_;
    std::shared_ptr<const LeastDelays> least_delays_;
    std::shared_ptr<const LaneSearch> lane_search_;
    Adjacency outgoing_;
    Adjacency incoming_;
};

} // namespace bidwidth
