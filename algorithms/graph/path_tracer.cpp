#include "algorithms/graph/path_tracer.hpp"

namespace bidwidth {
namespace {

/// Drops the steps that lie on no path of the least hidden cost, by Bellman-Ford. A cost that
/// rounding hides even from that sum is kept for the next call, and the others become 0.
template <class Price>
void keep_cheapest(std::vector<Step<Price>>& steps, std::size_t node_count, NodeId source) {
    IdVector<NodeId, Price> distance(node_count, unavailable<Price>);
    distance[source] = Price{};
    for (bool improved = true; improved;) {
        improved = false;
        for (const Step<Price>& step : steps) {
            if (distance[step.from] + step.hidden_cost < distance[step.to]) {
                distance[step.to] = distance[step.from] + step.hidden_cost;
                improved = true;
            }
        }
    }
    std::erase_if(steps, [&](const Step<Price>& step) -> bool {
        return distance[step.from] + step.hidden_cost != distance[step.to];
    });
    for (Step<Price>& step : steps) {
        if (distance[step.from] != distance[step.to]) step.hidden_cost = Price{};
    }
}

} // namespace

template <class Price>
void break_tie(std::vector<Step<Price>>& steps, std::size_t node_count, NodeId source,
               NodeId target) {
    const auto hides_a_cost = [](const Step<Price>& step) -> bool {
        return step.hidden_cost != Price{};
    };
    while (std::ranges::any_of(steps, hides_a_cost)) keep_cheapest(steps, node_count, source);

    for (Step<Price>& step : steps) step.hidden_cost = Price{1};
    keep_cheapest(steps, node_count, source);

    std::ranges::sort(steps, {}, &Step<Price>::link);
    std::vector<Step<Price>> path;
    for (NodeId node = target; node != source; node = path.back().from) {
        path.push_back(*std::ranges::find(steps, node, &Step<Price>::to));
    }
    steps.assign(path.rbegin(), path.rend());
}

template void break_tie(std::vector<Step<double>>&, std::size_t, NodeId, NodeId);
template void break_tie(std::vector<Step<WideFloat>>&, std::size_t, NodeId, NodeId);

} // namespace bidwidth
