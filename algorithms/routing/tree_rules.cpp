#include "algorithms/routing/tree_rules.hpp"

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

} // namespace bidwidth
