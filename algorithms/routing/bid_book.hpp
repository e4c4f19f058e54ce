#pragma once

#include "algorithms/routing/price_curve.hpp"

namespace bidwidth {

/// The bids that one search prices together: those that it starts from the same node.
enum class BatchId : std::uint32_t {};

/// Value per Mb/s, rounded to 44 bits. The rounding makes ties of bids that differ only by
/// floating-point noise, and keeps different densities apart when both are divided by one price.
MoneyPerMbps density_of(const Request& request);

/// The terminals in the order that searches use. Both directions of an undirected pair get the
/// same order, so that they get the same price to the last bit.
std::vector<NodeId> search_order(const Network& network, const Request& request);

/// The bids that may win an auction, arranged so that few need to be looked at.
///
/// A bid outranks another with the same terminals if it has the better density and sees every link
/// that the other sees. The other then cannot be next, and waits behind it.
class BidBook {
public:
    struct Entry {
        std::vector<NodeId> terminals; ///< in search order
        Bandwidth demand;
        MoneyPerMbps density = 0;
        BatchId batch{};
        std::vector<BidderId> waiting_behind;
    };

    BidBook(const Auction& auction, StopRule stop);

    const Entry& operator[](BidderId bidder) const { return entries_[bidder]; }
    std::size_t batch_count() const { return batch_count_; }
    /// The bids that wait behind no other.
    const std::vector<BidderId>& leaders() const { return leaders_; }
    /// Whether every density divided by a price is well inside a double's range.
    bool fits_a_double() const;

private:
    IdVector<BidderId, Entry> entries_;
    std::vector<BidderId> leaders_;
    std::size_t batch_count_ = 0;
};

} // namespace bidwidth
