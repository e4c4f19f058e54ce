#pragma once

#include "algorithms/routing/network.hpp"

namespace bidwidth {

/// One link of a path, in the direction in which it is used.
template <class Price>
struct Step {
    NodeId from;
    NodeId to;
    LinkId link;
    Price hidden_cost; ///< its cost if rounding hid that from the sum, and otherwise 0
};

/// Reduces the steps of all paths with the same rounded cost to those of one, in order.
///
/// Behind a link that costs 1e16 times more than the others, rounding hides their prices
/// altogether. Those hidden prices decide first, as they would in exact arithmetic; then the
/// fewest links; then the lowest link ids, read from the target.
template <class Price>
void break_tie(std::vector<Step<Price>>& steps, std::size_t node_count, NodeId source,
               NodeId target);

} // namespace bidwidth
