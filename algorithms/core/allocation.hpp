#pragma once

#include "algorithms/core/payments.hpp"

namespace bidwidth {

using LinkBandwidths = IdVector<LinkId, Bandwidth>;
/// The links of a path or a tree, from the source on: each comes after the one that leads to it.
using Route = std::vector<LinkId>;

struct Award {
    BidderId bidder;
    Route route;                  ///< empty in an auction of bundles
    std::optional<Money> payment; ///< empty if it was not asked for
    std::size_t option = 0;       ///< in an auction of bundles, which of the bidder's own it gets
};

/// The winners, in the order in which they were chosen. Everyone else pays nothing.
using Allocation = std::vector<Award>;

/// For a mechanism that is not truthful, whose bids would be no basis for a price.
inline Allocation free_of_charge(Allocation allocation, Payments payments) {
    for (Award& award : allocation) award.payment = payments.of(award.bidder, 0);
    return allocation;
}

} // namespace bidwidth
