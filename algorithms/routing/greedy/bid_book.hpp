#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The bids that one search prices together: pairs with the same source, or groups with the same
/// terminals. The batches of pairs come first.
enum class BatchId : std::uint32_t {};

/// Value per Mb/s, rounded to 44 bits. The rounding makes ties of bids that differ only by
/// floating-point noise, and keeps different densities apart when both are divided by one price.
MoneyPerMbps density_of(const Request& request, double weight = 1);

/// The terminals in the order that searches use. On an undirected network all orders become one,
/// so that they get the same price to the last bit.
std::vector<NodeId> search_order(const Network& network, const Request& request);

/// The bids that may win an auction, arranged so that few need to be looked at.
///
/// A bid outranks another with the same terminals if it has the better density and sees every link
/// that the other sees. The other then cannot be next, and waits behind it. Under fill, with bids
/// written as density/demand:
///
///     first_leader --> 5/10 --next_beside--> 9/40
///                       |                     |      first_behind
///                      2/30                  7/50
///
/// 5/10 does not wait behind 9/40, since it may still fit where that does not. When a bid leaves,
/// those directly behind it become candidates.
class BidBook {
public:
    struct Entry {
        Bandwidth demand;
        MoneyPerMbps density = 0;
        NodeId source{}; ///< of a pair, in search order
        NodeId target{};
        BatchId batch{};
        BidderId first_behind = nobody;
        BidderId next_beside = nobody; ///< the next that waits behind the same bid
    };

    /// A bid with a weight ranks by its density over that.
    BidBook(const Auction& auction, StopRule stop, const IdVector<BidderId, double>& weights = {});

    const Entry& operator[](BidderId bidder) const { return entries_[bidder]; }
    /// The first of the bids that wait behind no other; `next_beside` gives the rest.
    BidderId first_leader() const { return first_leader_; }

    std::size_t batch_count() const { return pair_batches_ + groups_.size(); }
    std::size_t pair_batch_count() const { return pair_batches_; }
    bool is_group(BatchId batch) const { return index_of(batch) >= pair_batches_; }
    /// In search order.
    std::span<const NodeId> group(BatchId batch) const {
        return groups_[index_of(batch) - pair_batches_];
    }

    /// Whether doubles hold all that is computed from the prices, unless those overflow.
    bool suits_doubles(const PriceCurve& curve) const;

private:
    void add_batch(std::span<const BidderId> bidders, StopRule stop);

    IdVector<BidderId, Entry> entries_;
    BidderId first_leader_ = nobody;
    std::size_t pair_batches_ = 0;
    std::vector<std::vector<NodeId>> groups_;
};

} // namespace bidwidth
