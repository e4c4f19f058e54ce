#pragma once

#include "algorithms/routing/network.hpp"

namespace bidwidth {

/// One link of a path, in the direction in which it is used.
template <class Price>
struct Step {
    NodeId from;
    NodeId to;
    LinkId link;
    Price cost;
};

/// Chooses among paths of the same rounded cost. `steps` holds all their steps, and `distance` the
/// cost from the source to each node.
///
/// Behind a link that costs 1e16 times more than the others, rounding hides their prices
/// altogether. Those hidden prices decide first, as they would in exact arithmetic; then the
/// fewest links; then the lowest link ids, read from the target.
template <class Price>
Route break_tie(std::vector<Step<Price>> steps, IdVector<NodeId, Price> distance, NodeId source,
                NodeId target);

} // namespace bidwidth
