#pragma once

#include "algorithms/graph/service/bounded_path.hpp"

#include <array>

namespace bidwidth {

using PathPair = std::array<Route, 2>;

/// The cheapest two paths that share no link, by Suurballe's algorithm: a cheapest path, and then a
/// second that may undo steps of the first. It ignores delays.
template <class Price>
class DisjointPair {
public:
    /// The network must outlive it.
    explicit DisjointPair(const Network& network) : network_{&network} {}

    /// False if there are no two such paths.
    bool find(const PathProblem<Price>& problem);
    /// The two paths that the last search found, if it succeeded.
    const PathPair& paths() const { return paths_; }

private:
    struct Step {
        NodeId from;
        NodeId to;
        LinkId link;
    };
    struct Open {
        Price distance;
        NodeId node;
    };

    /// Dijkstra's algorithm as far as the target. `leave(node)` calls reach() for its arcs.
    template <class Leave>
    bool search(const PathProblem<Price>& problem, const Leave& leave);
    void reach(NodeId from, Arc arc, Price cost);
    bool find_first(const PathProblem<Price>& problem);
    bool find_second(const PathProblem<Price>& problem);
    void take_path(const PathProblem<Price>& problem, Route& path);

    const Network* network_;
    NodeCosts<Price> distance_;
    NodeCosts<Price> potential_;
    IdVector<NodeId, Arc> entered_by_{network_->node_count(), Arc{}};
    IdVector<NodeId, std::optional<Arc>> back_along_first_;
    std::vector<Open> open_;
    std::vector<Step> steps_; ///< those of both paths that the second has not undone
    std::vector<NodeId> visited_;
    PathPair paths_;
};

/// The cheapest two paths that share no link and are each within the delay bound. That is NP-hard,
/// so this is branch and bound: each path is the cheapest by itself, and where they meet, one
/// branch bars the shared link from the first path and the other from the second. Throws
/// SearchTooLarge.
template <class Price>
std::optional<PathPair> bounded_pair(const Network& network, const PathProblem<Price>& problem,
                                     BoundedPath<Price>& search);

} // namespace bidwidth
