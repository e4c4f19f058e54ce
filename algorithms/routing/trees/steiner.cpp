#include "algorithms/routing/trees/steiner.hpp"

#include "algorithms/routing/trees/oracles.hpp"
#include "algorithms/routing/trees/tree_shape.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace bidwidth {
namespace {

/// Borchers and Du: the worst case of the best tree with components of k terminals.
double restriction_ratio(std::size_t k) {
    const auto power = static_cast<double>(std::bit_floor(k));
    return 1 + (power / ((std::log2(power) * power) + static_cast<double>(k) - power));
}

double subsets_up_to(std::size_t size, std::size_t of) {
    double count = 1;
    double total = 0;
    for (std::size_t taken = 1; taken <= std::min(size, of); ++taken) {
        count *= static_cast<double>(of - taken + 1) / static_cast<double>(taken);
        total += count;
    }
    return total;
}

template <class Price>
bool has_a_tree(const TreeProblem<Price>& problem) {
    Dijkstra<Price> search{*problem.network, *problem.costs};
    const NodeCosts<Price>& distance = search.from(problem.terminals.first(1));
    return std::ranges::none_of(problem.terminals, [&](NodeId terminal) -> bool {
        return distance[terminal] == unavailable<Price>;
    });
}

/// Spans `required`, then spans the nodes of that tree afresh, which can only be cheaper.
template <class Price>
Route spanning(const TreeProblem<Price>& problem, std::span<const NodeId> required) {
    const Network& network = *problem.network;
    const Route first = tree_within(network, mehlhorn<Price>({&network, problem.costs, required}),
                                    problem.terminals);
    return tree_within(network, cheapest_span(network, *problem.costs, first), problem.terminals);
}

template <class Price>
Route loss_contracting(const TreeProblem<Price>& problem, std::size_t component_size) {
    std::vector<NodeId> required{problem.terminals.begin(), problem.terminals.end()};
    for (const NodeId node : robins_zelikovsky_branches(problem, component_size)) {
        if (std::ranges::find(required, node) == required.end()) required.push_back(node);
    }
    const Route with_branches = spanning<Price>(problem, required);
    const Route plain = spanning(problem, problem.terminals);
    return cost_of(with_branches, *problem.costs) < cost_of(plain, *problem.costs) ? with_branches
                                                                                   : plain;
}

} // namespace

TreeOracle oracle_for(const TreeRules& rules, const Network& network, std::size_t terminals) {
    if (terminals == 2) return TreeOracle::exact;
    if (rules.oracle == TreeOracle::automatic) {
        // Payments need a great many trees, so exact ones only while each takes microseconds.
        constexpr double cheap = 1200;
        const double work = std::exp2(static_cast<double>(terminals - 1)) *
                            static_cast<double>(network.node_count() + network.links().size());
        return terminals == 3 || work <= cheap ? TreeOracle::exact : TreeOracle::mehlhorn;
    }
    const bool undefined = rules.oracle == TreeOracle::robins_zelikovsky && network.directed();
    return undefined ? TreeOracle::mehlhorn : rules.oracle;
}

double oracle_factor(const TreeRules& rules, const Network& network, std::size_t terminals) {
    const TreeOracle oracle = oracle_for(rules, network, terminals);
    if (oracle == TreeOracle::exact) return 1;
    if (network.directed()) return static_cast<double>(terminals - 1);
    if (oracle == TreeOracle::mehlhorn) return 2;
    const double rho = restriction_ratio(rules.component_size);
    return rho * (1 + (std::log((4 / rho) - 1) / 2));
}

bool is_affordable(const TreeRules& rules, const Network& network, std::size_t terminals) {
    constexpr double most_steps = 2e9;
    constexpr double most_entries = 1e8;
    constexpr std::size_t most_exact_terminals = 14;
    constexpr double most_components = 1e6;
    const auto nodes = static_cast<double>(network.node_count());
    const auto others = static_cast<double>(terminals - 1);
    switch (oracle_for(rules, network, terminals)) {
    case TreeOracle::exact:
        return terminals <= most_exact_terminals && std::pow(3, others) * nodes <= most_steps &&
               std::exp2(others) * nodes <= most_entries;
    case TreeOracle::robins_zelikovsky: {
        const double components = subsets_up_to(rules.component_size, terminals);
        return components <= most_components && components * nodes <= most_steps &&
               subsets_up_to(rules.component_size - 1, terminals) * nodes <= most_entries;
    }
    default: return terminals <= most_terminals;
    }
}

template <class Price>
std::optional<Route> steiner_tree(const TreeRules& rules, const TreeProblem<Price>& problem) {
    if (!has_a_tree(problem)) return std::nullopt;
    const Network& network = *problem.network;
    switch (oracle_for(rules, network, problem.terminals.size())) {
    case TreeOracle::exact: return tree_within(network, dreyfus_wagner(problem), problem.terminals);
    case TreeOracle::robins_zelikovsky: return loss_contracting(problem, rules.component_size);
    default:
        return network.directed()
                   ? tree_within(network, attach_in_order(problem), problem.terminals)
                   : spanning(problem, problem.terminals);
    }
}

template std::optional<Route> steiner_tree(const TreeRules&, const TreeProblem<double>&);
template std::optional<Route> steiner_tree(const TreeRules&, const TreeProblem<WideFloat>&);

} // namespace bidwidth
