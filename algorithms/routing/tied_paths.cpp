#include "algorithms/routing/tied_paths.hpp"

#include "algorithms/core/wide_float.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// Recomputes `distance` over the steps (Bellman-Ford), and drops those on no cheapest path.
template <class Price>
void keep_cheapest(std::vector<Step<Price>>& steps, IdVector<NodeId, Price>& distance,
                   NodeId source) {
    distance.fill(unavailable<Price>);
    distance[source] = Price{};
    for (bool improved = true; improved;) {
        improved = false;
        for (const Step<Price>& step : steps) {
            if (distance[step.from] + step.cost < distance[step.to]) {
                distance[step.to] = distance[step.from] + step.cost;
                improved = true;
            }
        }
    }
    std::erase_if(steps, [&](const Step<Price>& step) -> bool {
        return distance[step.from] + step.cost != distance[step.to];
    });
}

/// Clears the costs that the distances account for. Returns whether any other is left.
template <class Price>
bool keep_hidden_costs(std::vector<Step<Price>>& steps, const IdVector<NodeId, Price>& distance) {
    bool any_hidden = false;
    for (Step<Price>& step : steps) {
        if (distance[step.from] != distance[step.to]) step.cost = Price{};
        any_hidden = any_hidden || step.cost != Price{};
    }
    return any_hidden;
}

} // namespace

template <class Price>
Route break_tie(std::vector<Step<Price>> steps, IdVector<NodeId, Price> distance, NodeId source,
                NodeId target) {
    while (keep_hidden_costs(steps, distance)) keep_cheapest(steps, distance, source);

    for (Step<Price>& step : steps) step.cost = Price{1};
    keep_cheapest(steps, distance, source);

    std::ranges::sort(steps, {}, &Step<Price>::link);
    Route route;
    for (NodeId node = target; node != source;) {
        const Step<Price>& step = *std::ranges::find(steps, node, &Step<Price>::to);
        route.push_back(step.link);
        node = step.from;
    }
    std::ranges::reverse(route);
    return route;
}

template Route break_tie(std::vector<Step<double>>, IdVector<NodeId, double>, NodeId, NodeId);
template Route break_tie(std::vector<Step<WideFloat>>, IdVector<NodeId, WideFloat>, NodeId, NodeId);

} // namespace bidwidth
