#pragma once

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

} // namespace bidwidth
