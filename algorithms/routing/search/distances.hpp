#pragma once

#include "algorithms/core/link_prices.hpp"
#include "algorithms/routing/search/lane_search.hpp"

#include <memory>

namespace bidwidth {

/// The searches that were made at the current prices: the last one from each node.
template <class Price>
class Distances {
public:
    /// Lasts until the next search.
    struct Row {
        const Lanes<Price>* lanes;
        std::size_t lane;
        DemandRange demands; ///< those that see the same links

        Price to(NodeId node) const { return lanes[index_of(node)][lane]; }
    };

    explicit Distances(const Network& network);

    /// How many queries one search takes.
    std::size_t batch_size() const { return lane_search_ ? lane_count : 1; }

    bool knows(Query query) const {
        const Known& known = known_[query.source];
        return known.epoch == epoch_ && known.demands.contains(query.demand);
    }
    /// The queries have different sources.
    void search(std::span<const Query> queries, const LinkPrices<Price>& prices);
    Row from(NodeId source) const {
        const Known& known = known_[source];
        return {&lanes_[known.first_node], known.lane, known.demands};
    }
    /// To be called whenever prices change.
    void forget() {
        ++epoch_;
        used_ = 0;
    }

private:
    struct Known {
        std::uint64_t epoch = 0;
        std::uint32_t first_node = 0;
        std::uint32_t lane = 0;
        DemandRange demands;
    };

    const Network* network_;
    std::shared_ptr<const LaneSearch> lane_search_; ///< null on a network too large for it
    IdVector<NodeId, Known> known_;
    std::vector<Lanes<Price>> lanes_;
    std::size_t used_ = 0;
    std::uint64_t epoch_ = 1;
};

} // namespace bidwidth
