#include "algorithms/routing/search/distances.hpp"

namespace bidwidth {

template <class Price>
Distances<Price>::Distances(const Network& network)
    : network_{&network}, known_(network.node_count()) {
    // Sweeps can take nodes x links steps, so beyond this size the heap is the safer choice.
    constexpr std::size_t most_nodes_for_lanes = 4096;
    if (network.node_count() <= most_nodes_for_lanes) {
        lane_search_ = std::make_shared<const LaneSearch>(network);
    }
}

template <class Price>
void Distances<Price>::search(std::span<const Query> queries, const LinkPrices<Price>& prices) {
    constexpr std::size_t most_bytes = 16U << 20U;
    if (used_ * sizeof(Lanes<Price>) > most_bytes) forget();
    const std::size_t nodes = network_->node_count();
    if (lanes_.size() < used_ + nodes) lanes_.resize(used_ + nodes);
    const std::span<Lanes<Price>> block{&lanes_[used_], nodes};

    if (lane_search_) {
        lane_search_->run(queries, prices.prices(), prices.room(), block);
    } else {
        const LinkCosts<Price> costs = prices.costs_for(queries.front().demand);
        Dijkstra<Price> dijkstra{*network_, costs};
        const NodeCosts<Price>& found = dijkstra.from({&queries.front().source, 1});
        for (const NodeId node : found.ids()) block[index_of(node)].set(0, found[node]);
    }
    std::uint32_t lane = 0;
    for (const Query& query : queries) {
        known_[query.source] = {epoch_, static_cast<std::uint32_t>(used_), lane++,
                                prices.demands_like(query.demand)};
    }
    used_ += nodes;
}

template class Distances<double>;
template class Distances<WideFloat>;

} // namespace bidwidth
