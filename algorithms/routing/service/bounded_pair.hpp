#pragma once

#include "algorithms/routing/service/disjoint_pair.hpp"

namespace bidwidth {

/// The cheapest two paths that share no link and are each within the delay bound. That is NP-hard,
/// so this is branch and bound: each path is the cheapest by itself, and where they meet, one
/// branch bars the shared link from the first path and the other from the second. Throws
/// SearchTooLarge.
template <class Price>
std::optional<PathPair> bounded_pair(const Network& network, const PathProblem<Price>& problem,
                                     BoundedPath<Price>& search);

} // namespace bidwidth
