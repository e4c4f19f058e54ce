#include "algorithms/graph/trees/subset_trees.hpp"

namespace bidwidth {

template <class Price>
typename SubsetTrees<Price>::Set SubsetTrees<Price>::subset(const Set& set, Mask mask) {
    Set part;
    part.reserve(set.size());
    for (std::size_t bit = 0; bit < set.size(); ++bit) {
        if ((mask >> bit & 1U) != 0) part.push_back(set[bit]);
    }
    return part;
}

template <class Price>
std::vector<const NodeCosts<Price>*> SubsetTrees<Price>::rows_within(const Set& set) {
    std::vector<const NodeCosts<Price>*> rows((std::size_t{1} << set.size()) - 1);
    for (Mask mask = 1; mask < rows.size(); ++mask) rows[mask] = &trees_to(subset(set, mask));
    return rows;
}

template <class Price>
const NodeCosts<Price>& SubsetTrees<Price>::trees_to(const Set& set) {
    const auto known = rows_.find(set);
    return known != rows_.end() ? known->second : rows_.emplace(set, search_to(set)).first->second;
}

template <class Price>
NodeCosts<Price> SubsetTrees<Price>::forks_to(const Set& set) {
    const std::vector<const NodeCosts<Price>*> rows = rows_within(set);
    NodeCosts<Price> forks(rows[1]->size(), unavailable<Price>);
    for (std::size_t mask = 1; mask < rows.size(); mask += 2) {
        const NodeCosts<Price>& first = *rows[mask];
        const NodeCosts<Price>& second = *rows[rows.size() - mask];
        for (const NodeId node : forks.ids()) {
            forks[node] = std::min(forks[node], first[node] + second[node]);
        }
    }
    return forks;
}

template <class Price>
const NodeCosts<Price>& SubsetTrees<Price>::search_to(const Set& set) {
    return set.size() == 1 ? search_.from(set) : search_.from(forks_to(set));
}

template <class Price>
void SubsetTrees<Price>::unfold(const Set& set, NodeId start, std::size_t from,
                                std::vector<Segment>& segments) {
    // Searched again, since keeping every row's paths would double the table.
    search_to(set);
    Segment segment{from, {}, set.size() == 1, {}};
    const NodeId fork = segment.to = search_.trace_back(start, segment.links);
    const std::size_t own = segments.size();
    segments.push_back(std::move(segment));
    if (set.size() == 1) return;

    const std::vector<const NodeCosts<Price>*> rows = rows_within(set);
    const auto all = static_cast<Mask>(rows.size());
    const auto cost = [&](Mask mask) -> Price {
        return (*rows[mask])[fork] + (*rows[all - mask])[fork];
    };
    Mask best = 1;
    for (Mask mask = 3; mask < all; mask += 2) best = cost(mask) < cost(best) ? mask : best;
    unfold(subset(set, best), fork, own, segments);
    unfold(subset(set, all - best), fork, own, segments);
}

template <class Price>
Price optimal_tree_cost(const TreeProblem<Price>& problem) {
    SubsetTrees<Price> table{*problem.network, *problem.costs};
    return table.trees_to(
        {problem.terminals.begin() + 1, problem.terminals.end()})[problem.terminals.front()];
}

template <class Price>
std::vector<LinkId> dreyfus_wagner(const TreeProblem<Price>& problem) {
    SubsetTrees<Price> table{*problem.network, *problem.costs};
    std::vector<typename SubsetTrees<Price>::Segment> segments;
    table.unfold({problem.terminals.begin() + 1, problem.terminals.end()},
                 problem.terminals.front(), table.root, segments);
    std::vector<LinkId> links;
    for (const typename SubsetTrees<Price>::Segment& segment : segments) {
        links.insert(links.end(), segment.links.begin(), segment.links.end());
    }
    return links;
}

template class SubsetTrees<double>;
template class SubsetTrees<WideFloat>;
template double optimal_tree_cost(const TreeProblem<double>&);
template WideFloat optimal_tree_cost(const TreeProblem<WideFloat>&);
template std::vector<LinkId> dreyfus_wagner(const TreeProblem<double>&);
template std::vector<LinkId> dreyfus_wagner(const TreeProblem<WideFloat>&);

} // namespace bidwidth
