#pragma once

#include "algorithms/schemes/assignment.hpp"

namespace bidwidth {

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
