#pragma once

#include "algorithms/core/allocation.hpp"

namespace bidwidth {

// Goods are priced as links are, so they share the types: a unit of a good is a bit per second.
using GoodId = LinkId;
using Units = Bandwidth;
using Supplies = LinkBandwidths;

struct Part {
    GoodId good;
    Units quantity; ///< positive
};

struct Offer {
    std::vector<Part> bundle; ///< not empty, and ordered by good
    Money value = 0;
};

struct BundleBid {
    std::vector<Offer> offers; ///< the bidder wins at most one; may be empty
    Money reserve = 0;         ///< the least that it pays, at most its value
};

struct BundleAuction {
    Supplies supplies;
    IdVector<BidderId, BundleBid> bids;
    /// The public cap on one good in a bundle. Above 1 it selects the multiset forms.
    Units max_quantity = Units::from_bps(1);

    bool has_multisets() const { return max_quantity > Units::from_bps(1); }
    bool within_cap(const Offer& offer) const;
    const Offer& offer_of(const Award& award) const {
        return bids[award.bidder].offers[award.option];
    }
};

/// Throws std::invalid_argument unless the auction is one that the mechanisms are defined on.
void validate(const BundleAuction& auction);
bool fits(const Offer& offer, const Supplies& left);
Money welfare_of(const BundleAuction& auction, const Allocation& allocation);

} // namespace bidwidth
