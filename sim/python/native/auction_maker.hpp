#pragma once

#include "sim/python/native/conversions.hpp"
#include "sim/python/native/open_auction.hpp"

namespace bidwidth::python {

/// A bidwidth.Bid, with all that a plug-in is told of it.
py::object bid_of(const Round& round, BidderId bidder);
/// The network, the seed and the parameters, from the line that starts a plug-in.
py::object setting_of(const Round& round, Seed seed, const Parameters& parameters);

/// Makes the bidwidth.Auction of each round of one run. It needs the GIL, also to be destroyed.
class AuctionMaker {
public:
    AuctionMaker(const Round& first, Seed seed, const Parameters& parameters);

    /// The trials of a round differ in one value, so they share the objects of the other bids.
    py::object auction_of(const Round& round, bool is_trial);
    const std::shared_ptr<const RoundCopy>& latest_round() const { return copy_; }

private:
    struct KnownBid {
        Money value = 0;
        py::object bid;
    };

    std::shared_ptr<const Topology> topology_;
    py::object auction_class_;
    py::object setting_;
    std::shared_ptr<const RoundCopy> copy_;
    IdVector<BidderId, KnownBid> bids_;
};

} // namespace bidwidth::python
