#pragma once

#include "algorithms/core/ids.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/pending/disjoint_sets.hpp> // It fails to compile after reverse_graph.hpp.

namespace bidwidth {

/// The network as Boost.Graph sees it. An undirected link is two arcs that carry the same id.
struct BoostGraph : Pinned {
    struct ArcProperties {
        LinkId link{};
    };
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS,
                                        boost::no_property, ArcProperties>;
    using Edge = Graph::edge_descriptor;

    explicit BoostGraph(std::size_t node_count) : graph(node_count) {}
    // An adjacency_list cannot move, so a move would be a hidden copy.

    Graph graph;
};

} // namespace bidwidth
