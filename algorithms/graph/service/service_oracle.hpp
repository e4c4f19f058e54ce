#pragma once

#include "algorithms/core/choice.hpp"
#include "algorithms/graph/service/disjoint_pair.hpp"

namespace bidwidth {

/// Theorem 4's oracle for a pair with a delay bound, with protection, or with both: the cheapest
/// route that meets the service, as a function of the costs alone.
template <class Price>
class ServiceOracle {
public:
    /// The network must outlive it.
    explicit ServiceOracle(const Network& network)
        : network_{&network}, path_{network}, pair_{network} {}

    /// The cost is `unavailable` if there is no such route. Throws SearchTooLarge.
    Quote<Price> find(const LinkCosts<Price>& costs, std::span<const NodeId> terminals,
                      Service service);
    /// The route that the last search found, if it succeeded.
    Route route() const;

private:
    bool find_pair(const PathProblem<Price>& problem);

    const Network* network_;
    BoundedPath<Price> path_;
    DisjointPair<Price> pair_;
    PathPair paths_;
    bool is_protected_ = false;
    std::vector<Price> link_costs_;
};

} // namespace bidwidth
