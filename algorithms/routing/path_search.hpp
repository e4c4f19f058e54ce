#pragma once

#include "algorithms/core/wide_float.hpp"
#include "algorithms/routing/network.hpp"
#include "algorithms/routing/tied_paths.hpp"

namespace bidwidth {

/// Not negative; `unavailable` for a link that may not be used.
template <class Price>
using LinkCosts = IdVector<LinkId, Price>;

/// Dijkstra's algorithm on buffers that are reused: payments run it millions of times on small
/// graphs, where Boost's would spend much of its time allocating.
///
/// A path costs the rounded sum of its links, added from the source. Rounding is monotone, so no
/// cost falls when a price rises, not even in the last bit.
template <class Price>
class PathSearch {
public:
    explicit PathSearch(const Network& network);

    void run(NodeId source, const LinkCosts<Price>& costs);

    /// `unavailable` if there is no path.
    Price cost_to(NodeId node) const { return distance_[node]; }

    /// A cheapest path to a node that has one, given the costs of the last run. It is a function
    /// of those costs and the two ends alone, whatever order the search met its ties in.
    Route route_to(NodeId target, const LinkCosts<Price>& costs);

private:
    struct Reached {
        Price distance;
        NodeId node;
    };

    const Network* network_;
    NodeId source_{};
    IdVector<NodeId, Price> distance_;
    std::vector<Reached> heap_;
    IdVector<NodeId, bool> traced_;
    std::vector<NodeId> traced_nodes_;
    std::vector<Step<Price>> steps_;
};

} // namespace bidwidth
