#pragma once

#include "algorithms/routing/network.hpp"

namespace bidwidth {

enum class TreeOracle : std::uint8_t { automatic, exact, mehlhorn, robins_zelikovsky };

inline constexpr std::size_t most_terminals = 1000;
inline constexpr std::size_t largest_component_size = 6;

struct TreeRules {
    TreeOracle oracle = TreeOracle::automatic;
    std::size_t component_size = 3; ///< the terminals of one component of Robins-Zelikovsky, from 3
};

/// The oracle that serves a group, never `automatic`. It depends on public data alone.
/// Loss contraction is undefined on a directed network, so robins_zelikovsky becomes mehlhorn
/// there.
TreeOracle oracle_for(const TreeRules& rules, const Network& network, std::size_t terminals);

/// The proved bound on that oracle's tree over the cheapest one: gamma in Theorem 4. For
/// Robins-Zelikovsky it is rho (1 + ln(4 / rho - 1) / 2), with the Borchers-Du ratio rho.
double oracle_factor(const TreeRules& rules, const Network& network, std::size_t terminals);

/// Whether one tree for such a group takes seconds at most, and fits in memory.
bool is_affordable(const TreeRules& rules, const Network& network, std::size_t terminals);

} // namespace bidwidth
