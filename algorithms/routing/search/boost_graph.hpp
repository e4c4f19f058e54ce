#pragma once

#include "algorithms/core/ids.hpp"

#include <boost/graph/adjacency_list.hpp>

namespace bidwidth {

/// The network as Boost.Graph sees it. An undirected link is two arcs that carry the same id.
struct BoostGraph {
    struct ArcProperties {
        LinkId link{};
    };
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS,
                                        boost::no_property, ArcProperties>;
    using Edge = Graph::edge_descriptor;

    Graph graph;
};

} // namespace bidwidth
