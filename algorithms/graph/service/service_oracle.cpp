#include "algorithms/graph/service/service_oracle.hpp"

#include "algorithms/graph/service/paths.hpp"

#include <numeric>

namespace bidwidth {

template <class Price>
Quote<Price> ServiceOracle<Price>::find(const LinkCosts<Price>& costs,
                                        std::span<const NodeId> terminals, Service service) {
    const PathProblem<Price> problem{&costs, terminals.front(), terminals.back(),
                                     service.max_delay};
    is_protected_ = service.is_protected;
    if (!is_protected_) {
        std::size_t work = 0;
        const Price cost = path_.find(problem, work);
        return {cost, cost};
    }
    if (!find_pair(problem)) return {unavailable<Price>, unavailable<Price>};

    // In ascending order, so that pairs whose links cost the same tie exactly.
    link_costs_.clear();
    for (const Route& path : paths_) {
        for (const LinkId link : path) link_costs_.push_back(costs[link]);
    }
    std::ranges::sort(link_costs_);
    const Price cost = std::accumulate(link_costs_.begin(), link_costs_.end(), Price{});
    // Reduced costs are rounded, so another pair may be cheaper in the last bits.
    constexpr double beyond_rounding = 1 - 1e-10;
    return {cost, cost * Price{beyond_rounding}};
}

template <class Price>
Route ServiceOracle<Price>::route() const {
    return is_protected_ ? join_paths(*network_, paths_[0], paths_[1]) : path_.path();
}

template <class Price>
bool ServiceOracle<Price>::find_pair(const PathProblem<Price>& problem) {
    if (!pair_.find(problem)) return false;
    paths_ = pair_.paths();
    if (std::max(delay_along(*network_, paths_[0]), delay_along(*network_, paths_[1])) <=
        problem.max_delay)
        return true;
    std::optional<PathPair> in_time = bounded_pair(*network_, problem, path_);
    if (in_time) paths_ = std::move(*in_time);
    return in_time.has_value();
}

template class ServiceOracle<double>;
template class ServiceOracle<WideFloat>;

} // namespace bidwidth
