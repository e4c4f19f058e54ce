#include "algorithms/graph/distances.hpp"

#include <algorithm>
#include <utility>

namespace bidwidth {

template <class Price>
Distances<Price>::Distances(const Network& network)
    : network_{&network}, lane_search_{network.lane_search()}, known_(network.node_count()) {
    // Enough for every node's last search, as a rule, and few enough to stay in the cache.
    constexpr std::size_t most_bytes = 4U << 20U;
    const std::size_t block_bytes =
        std::max<std::size_t>(network.node_count(), 1) * sizeof(Lanes<Price>);
    ring_.resize(1 + std::min(network.node_count() / 3, most_bytes / block_bytes));
}

template <class Price>
void Distances<Price>::search(std::span<const Query> queries, const LinkPrices<Price>& prices) {
    const std::size_t place = searches_++ % ring_.size();
    const std::span<Lanes<Price>> block = ring_[place].overwrite(network_->node_count());
    if (lane_search_ != nullptr) {
        search_in_lanes(queries, prices, block);
    } else {
        const LinkCosts<Price> costs = prices.costs_for(queries.front().demand);
        Dijkstra<Price> dijkstra{*network_, costs};
        const NodeCosts<Price>& found = dijkstra.from({&queries.front().source, 1});
        for (const NodeId node : found.ids()) block[index_of(node)].set(0, found[node]);
    }
    std::uint32_t lane = 0;
    for (const Query& query : queries) {
        known_[query.source] = {epoch_, searches_ + ring_.size(), static_cast<std::uint32_t>(place),
                                lane++, prices.demands_like(query.demand)};
    }
}

template <class Price>
void Distances<Price>::search_in_lanes(std::span<const Query> queries,
                                       const LinkPrices<Price>& prices,
                                       std::span<Lanes<Price>> block) {
    if constexpr (std::is_same_v<Price, WideFloat>) {
        if (std::exchange(scaled_in_, epoch_) != epoch_)
            fits_the_scale_ = scale_.fit(prices.prices());
        if (fits_the_scale_) {
            const std::span<Lanes<double>> narrow = narrow_.overwrite(block.size());
            lane_search_->run<double>(queries, scale_.prices(), prices.room(), narrow);
            scale_.widen(narrow, block);
            return;
        }
    }
    lane_search_->run(queries, prices.prices(), prices.room(), block);
}

template class Distances<double>;
template class Distances<WideFloat>;

} // namespace bidwidth
