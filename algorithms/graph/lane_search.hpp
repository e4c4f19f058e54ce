#pragma once

#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/lanes.hpp"

namespace bidwidth {

/// A search from one node, over the links that have room for a demand.
struct Query {
    NodeId source;
    Bandwidth demand;
};

/// The doubles in a vector: 4 if the processor has AVX2, else 2. Vectors of 8 measured slower.
std::size_t widest_vector();

/// Up to `lane_count` shortest-path searches at once. On networks of the usual sizes, a few sweeps
/// over all links without a branch beat a heap, and they give Dijkstra's costs to the bit.
class LaneSearch {
public:
    /// Sweeps can take nodes x links steps, so beyond this size a heap is the safer choice.
    static constexpr std::size_t most_nodes = 4096;

    /// `width` is at most widest_vector().
    explicit LaneSearch(const Network& network, std::size_t width = widest_vector());

    /// Puts the costs for query i in lane i of `distances`, which has an entry for each node.
    template <class Price>
    void run(std::span<const Query> queries, const LinkCosts<Price>& prices,
             const LinkBandwidths& room, std::span<Lanes<Price>> distances) const;
    /// A single search, without vectors. `distances` has an entry for each node.
    void run_one(NodeId source, const LinkCosts<double>& costs,
                 IdVector<NodeId, double>& distances) const;

private:
    std::size_t width_;
    std::vector<SweepStep> steps_;
    std::size_t upward_steps_ = 0;
};

} // namespace bidwidth
