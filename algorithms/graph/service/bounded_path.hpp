#pragma once

#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/routing/network.hpp"

#include <mutex>

namespace bidwidth {

using NodeDelays = IdVector<NodeId, Delay>;

/// The least delay from each node to a target, whatever the links' room; `unlimited` without a
/// path. A network keeps those that were asked for, and all threads share them.
class LeastDelays {
public:
    explicit LeastDelays(std::size_t node_count);

    /// On a network too large to keep them all, the result is in `scratch`.
    const NodeDelays& to(const Network& network, NodeId target, NodeDelays& scratch) const;

private:
    struct Kept {
        std::once_flag is_known;
        NodeDelays delays;
    };

    mutable std::vector<Kept> kept_;
};

Delay least_delay(const Network& network, NodeId source, NodeId target);

template <class Price>
struct PathProblem {
    const LinkCosts<Price>* costs;
    NodeId source;
    NodeId target;
    Delay max_delay = Delay::unlimited();
};

/// The cheapest path within a delay bound, exactly. Partial paths are taken in order of cost, so
/// one is of use only if it is quicker than all that came to its node before, and can still arrive
/// in time. Boost's r_c_shortest_paths, which the tests compare it with, allocates each of them.
///
/// Costs are summed as in Dijkstra, so none falls when a price rises or the bound tightens.
template <class Price>
class BoundedPath {
public:
    /// The network must outlive it.
    explicit BoundedPath(const Network& network) : network_{&network} {}

    /// The path's cost, or `unavailable`. Adds the partial paths to `work`, and throws
    /// SearchTooLarge once `work` exceeds its limit.
    Price find(const PathProblem<Price>& problem, std::size_t& work);
    /// The path that the last search found, if it succeeded.
    Route path() const;

private:
    struct Label {
        std::uint32_t before;
        Arc entered_by; ///< with the label's own node
    };
    struct Open {
        Price cost;
        Delay delay;
        std::uint32_t label;
    };

    const Network* network_;
    std::vector<Label> labels_;
    std::vector<Open> open_;
    NodeDelays quickest_;
    NodeDelays scratch_;
    std::uint32_t arrival_ = 0;
};

} // namespace bidwidth
