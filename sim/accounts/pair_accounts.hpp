#pragma once

#include "algorithms/routing/auction.hpp"
#include "algorithms/graph/reachability.hpp"

#include <unordered_map>

namespace bidwidth {

/// How often each pair of terminals asked and was served. A group is one pair for each receiver.
/// Only in a directed network does the order of a pair matter.
class PairAccounts {
public:
    /// The network must outlive this object.
    explicit PairAccounts(const Network& network)
        : network_{&network}, hops_from_(network.node_count()) {}

    /// Counts the request, and returns its `hops_of`.
    std::optional<HopCount> add(const Request& request, bool is_new, bool has_won);
    /// The fewest links to the farthest receiver in an empty network. Empty without a route.
    std::optional<HopCount> hops_of(const Request& request) { return add(request, false, false); }

    /// The links of a shortest path to each receiver, added up. The request has a route.
    HopCount hops_to_each_receiver(const Request& request);

    /// Jain's index of the shares that the pairs were served. Empty if none was.
    std::optional<double> fairness() const;

private:
    /// Enough for any hop count, given the limit on nodes.
    using ShortCount = std::uint16_t;
    static constexpr ShortCount unreachable = 0xFFFF;

    struct Pair {
        std::uint64_t asked = 0;
        std::uint64_t served = 0;
        ShortCount hops = 0;
    };

    ShortCount hops_between(NodeId source, NodeId target);

    const Network* network_;
    std::unordered_map<std::uint64_t, Pair> pairs_;
    IdVector<NodeId, IdVector<NodeId, ShortCount>> hops_from_; ///< empty until it is needed
    std::size_t hops_kept_ = 0;
};

} // namespace bidwidth
