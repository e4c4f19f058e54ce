#pragma once

#include "algorithms/schemes/assignment.hpp"
#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

/// A tree decomposition, as an order of elimination: a node's bag is itself and its neighbours at
/// that time, who then become each other's neighbours.
struct Elimination {
    std::vector<NodeId> order;
    std::size_t width = 0; ///< the largest bag, less one
};

/// The widest decomposition that the spanning-tree solver takes.
inline constexpr std::size_t most_tree_width = 7;

/// Greedy, by the fewest new neighbours. It may miss the least width.
Elimination eliminate(std::size_t node_count, const Edges& edges);

/// A mechanism's worst-case memory and work, from the largest possible size of its tables. Real
/// tables are sparse, so it usually needs far less.
struct Effort {
    Bytes memory = 0;
    double steps = 0; ///< table entries written
};

// The effort that monotone_fptas may need for a problem.
Effort effort_of(const MultiUnit& problem, double epsilon, Payments payments);
Effort effort_of(const Procurement& problem, double epsilon, Payments payments);
Effort effort_of(const Scheduling& problem, double epsilon, Payments payments);
Effort effort_of(const Tardiness& problem, double epsilon, Payments payments);
Effort effort_of(const ConstrainedPath& problem, double epsilon, Payments payments);
Effort effort_of(const ConstrainedTree& problem, double epsilon, Payments payments);

/// How often the PTAS runs its dynamic program, at most.
double enumerated_placements(const Assignment& problem, std::size_t depth, Payments payments);
Effort effort_of_ptas(const Assignment& problem, std::size_t depth, Payments payments);

} // namespace bidwidth
