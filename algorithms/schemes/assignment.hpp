#pragma once

#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

enum class BinId : std::uint8_t {};
inline constexpr std::size_t most_bins = 255;

/// The generalized assignment problem. An object without a size for a bin cannot go there.
struct Assignment {
    IdVector<BinId, Amount> capacities;
    IdVector<BidderId, IdVector<BinId, std::optional<Amount>>> sizes; ///< positive
};

using Placement = IdVector<BidderId, std::optional<BinId>>;

Bytes bytes_per_assignment_state(const Assignment& problem);

/// Section 4: every way to place up to `depth` objects, with the others' sizes rounded up to
/// 1 / n^2 of the room that is left. Within 1 - bins / (depth + 1) of the optimum; without a depth,
/// the optimum itself. Ties go to the selection with the earlier bidders.
Placement place(const Assignment& problem, std::optional<std::size_t> depth, const Scores& scores,
                Bytes memory);

/// Which selections `place` can reach does not depend on the values, and it finds the best of them.
/// So Clarke's payments over this solver are its critical values: vcg makes it the truthful PTAS.
ExactProblem exact_problem(const Assignment& problem, std::optional<std::size_t> depth,
                           Bytes memory);

} // namespace bidwidth
