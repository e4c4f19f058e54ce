#pragma once

#include "sim/model/dimensions.hpp"

#include <array>
#include <cstdint>
#include <string_view>

namespace bidwidth {

enum class Market : std::uint8_t {
    network,
    multi_unit,
    procurement,
    scheduling,
    tardiness,
    constrained_path,
    constrained_tree,
    assignment,
    combinatorial,
};

struct MarketFacts {
    Market market;
    std::string_view name;
    bool is_reverse; ///< bidders have costs, and are paid
    Dimensions private_data;
    std::string_view default_mechanisms;
};

// A late job is paid more for a longer time or an earlier deadline, so those have to be public.
inline constexpr std::array<MarketFacts, 9> all_markets{{
    {Market::network,
     "network",
     false,
     {Dimension::demand, Dimension::duration, Dimension::max_delay, Dimension::protection,
      Dimension::value},
     "cspf, greedy1, greedy1-fill"},
    {Market::multi_unit, "multi-unit", false, {Dimension::quantity, Dimension::value}, "fptas"},
    {Market::procurement, "procurement", true, {Dimension::quantity, Dimension::cost}, "fptas"},
    {Market::scheduling,
     "scheduling",
     false,
     {Dimension::time, Dimension::deadline, Dimension::value},
     "fptas"},
    {Market::tardiness, "tardiness", true, {Dimension::cost}, "fptas"},
    {Market::constrained_path,
     "constrained-path",
     true,
     {Dimension::length, Dimension::cost},
     "fptas"},
    {Market::constrained_tree,
     "constrained-tree",
     true,
     {Dimension::length, Dimension::cost},
     "fptas"},
    {Market::assignment, "assignment", false, {Dimension::sizes, Dimension::value}, "gap-ptas"},
    {Market::combinatorial,
     "combinatorial",
     false,
     {Dimension::bundle, Dimension::value},
     "greedy2"},
}};

constexpr const MarketFacts& facts_of(Market market) {
    return all_markets.at(static_cast<std::size_t>(market));
}

} // namespace bidwidth
