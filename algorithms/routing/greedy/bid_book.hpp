#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/graph/service/paths.hpp"

namespace bidwidth {

/// The bids that one search prices together: plain pairs with the same source, which come first,
/// or else bids with the same need.
enum class BatchId : std::uint32_t {};

/// Value per Mb/s, rounded to 44 bits. The rounding makes ties of bids that differ only by
/// floating-point noise, and keeps different densities apart when both are divided by one price.
MoneyPerMbps density_of(const Request& request, double weight = 1);
/// Whether the density divided by any price stays within a double's range.
inline bool density_suits_a_double(MoneyPerMbps density) {
    return density <= 0 || (density >= 1e-40 && density <= 1e40);
}

/// The bids that may win an auction, arranged so that few need to be looked at.
///
/// A bid outranks another with the same need if it has the better density and fits on every link
/// that the other fits on. The other then cannot be next, and waits behind it. Under fill, with
/// bids written as density/demand:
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
        NodeId source{}; ///< of a plain pair, in search order
        NodeId target{};
        BatchId batch{};
        BidderId first_behind = nobody;
        BidderId next_beside = nobody; ///< the next that waits behind the same bid
    };

    /// With `weights`, a bid is ranked by its density divided by its weight.
    BidBook(const Auction& auction, StopRule stop, const IdVector<BidderId, double>& weights = {});

    const Entry& operator[](BidderId bidder) const { return entries_[bidder]; }
    /// The first of the bids that wait behind no other; `next_beside` gives the rest.
    BidderId first_leader() const { return first_leader_; }

    std::size_t batch_count() const { return pair_batches_ + needs_.size(); }
    std::size_t pair_batch_count() const { return pair_batches_; }
    /// Whether the batch holds groups, or pairs with a delay bound or protection.
    bool has_its_own_oracle(BatchId batch) const { return index_of(batch) >= pair_batches_; }
    const Need& need(BatchId batch) const { return needs_[index_of(batch) - pair_batches_]; }

    /// Whether doubles hold all that is computed from the prices, unless those overflow.
    bool suits_doubles(const PriceCurve& curve) const;

private:
    void add_batch(std::span<const BidderId> bidders, StopRule stop);

    IdVector<BidderId, Entry> entries_;
    BidderId first_leader_ = nobody;
    std::size_t pair_batches_ = 0;
    std::vector<Need> needs_;
};

} // namespace bidwidth
