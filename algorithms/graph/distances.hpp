#pragma once

#include "algorithms/core/link_prices.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/graph/lane_search.hpp"

#include <span>

namespace bidwidth {

/// Maps WideFloat prices to doubles, for a search that gives the same bits many times faster.
///
/// Prices far beyond a double's range still lie in a few clusters. A sum that holds a price of one
/// cluster loses all lower clusters to rounding, however far below they are. So the gaps can be
/// narrowed, and a sum's size tells which cluster it belongs to.
class CommonScale {
public:
    /// Returns false if the prices exceed a double's range even with the gaps narrowed.
    bool fit(const LinkCosts<WideFloat>& prices);

    const LinkCosts<double>& prices() const { return narrow_; }
    /// Turns a sum of at most 4,096 narrowed prices back into a wide one.
    void widen(std::span<const Lanes<double>> sums, std::span<Lanes<WideFloat>> wide) const;

private:
    using Exponent = std::int64_t;
    static constexpr Exponent band_width = 16; ///< so narrow that no band meets two clusters

    std::vector<std::pair<Exponent, LinkId>> order_; ///< kept, since it changes little
    LinkCosts<double> narrow_;
    std::array<Exponent, 2048 / band_width> shifts_{}; ///< by a double's stored exponent
};

/// A cache of the last search from each node, of bounded size. A search that was made at earlier
/// prices still gives lower bounds.
template <class Price>
class Distances {
public:
    /// Lasts until the next search.
    struct Row {
        const Lanes<Price>* lanes;
        std::size_t lane;
        DemandRange demands; ///< the demands that fit on the same links

        Price to(NodeId node) const { return lanes[index_of(node)][lane]; }
    };

    explicit Distances(const Network& network);

    /// How many queries one search takes.
    std::size_t batch_size() const { return lane_search_ != nullptr ? lane_count : 1; }

    bool knows(Query query) const {
        const Known& known = known_[query.source];
        return known.epoch == epoch_ && is_kept(known) && known.demands.contains(query.demand);
    }
    /// Whether from() gives lower bounds for the query. They are exact if knows() holds.
    bool bounds(Query query) const {
        const Known& known = known_[query.source];
        return is_kept(known) && known.demands.above < query.demand;
    }
    /// The queries have different sources.
    void search(std::span<const Query> queries, const LinkPrices<Price>& prices);
    Row from(NodeId source) const {
        const Known& known = known_[source];
        return {ring_[known.block].lanes(), known.lane, known.demands};
    }
    /// To be called whenever prices change.
    void expire() { ++epoch_; }

private:
    struct Known {
        std::uint64_t epoch = 0;
        std::uint64_t kept_until = 0; ///< the search that overwrites it
        std::uint32_t block = 0;
        std::uint32_t lane = 0;
        DemandRange demands;
    };

    void search_in_lanes(std::span<const Query> queries, const LinkPrices<Price>& prices,
                         std::span<Lanes<Price>> block);
    bool is_kept(const Known& known) const { return searches_ < known.kept_until; }

    const Network* network_;
    const LaneSearch* lane_search_; ///< null on a network too large for it
    IdVector<NodeId, Known> known_;
    std::vector<LaneBlock<Price>> ring_;
    std::uint64_t searches_ = 0;
    std::uint64_t epoch_ = 1;
    // For wide prices.
    CommonScale scale_;
    std::uint64_t scaled_in_ = 0;
    bool fits_the_scale_ = false;
    LaneBlock<double> narrow_;
};

} // namespace bidwidth
