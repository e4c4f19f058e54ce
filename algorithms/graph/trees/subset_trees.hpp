#pragma once

#include "algorithms/graph/trees/steiner.hpp"

#include <map>

namespace bidwidth {

/// The table of Dreyfus and Wagner: for a set of terminals and each node, the cheapest tree from
/// that node to them. Rows are made on demand and shared by all sets that contain them.
template <class Price>
class SubsetTrees {
public:
    /// Up to 31 terminals, always in the same relative order.
    using Set = std::vector<NodeId>;

    /// A cheapest path, between two places where a tree ends or branches.
    struct Segment {
        std::size_t from; ///< the segment that this one continues, or `root`
        NodeId to;
        bool ends_at_terminal;
        std::vector<LinkId> links;
    };
    static constexpr std::size_t root = ~std::size_t{0};

    SubsetTrees(const Network& network, const LinkCosts<Price>& costs)
        : search_{network, costs, Heading::against_links} {}

    /// For each node, the cheapest tree from it to the set.
    const NodeCosts<Price>& trees_to(const Set& set);
    /// The same, among the trees that split the set at that very node. It has 2 terminals or more.
    NodeCosts<Price> forks_to(const Set& set);
    /// Appends the segments of the tree whose cost trees_to(set) gives at `start`.
    void unfold(const Set& set, NodeId start, std::size_t from, std::vector<Segment>& segments);

private:
    using Mask = std::uint32_t;

    /// The rows of the set's proper subsets, by mask.
    std::vector<const NodeCosts<Price>*> rows_within(const Set& set);
    const NodeCosts<Price>& search_to(const Set& set);
    static Set subset(const Set& set, Mask mask);

    Dijkstra<Price> search_;
    std::map<Set, NodeCosts<Price>> rows_;
};

} // namespace bidwidth
