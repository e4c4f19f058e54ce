#pragma once

#include "algorithms/core/payments.hpp"

namespace bidwidth {

using LinkBandwidths = IdVector<LinkId, Bandwidth>;
/// The links of a path or a tree, from the source on: each comes after the one that leads to it.
using Route = std::vector<LinkId>;

struct Award {
    BidderId bidder;
    Route route;                  ///< empty in an auction of bundles
    std::optional<Money> payment; ///< empty if it was not computed
    std::size_t option = 0;       ///< in an auction of bundles, the index of the winning offer
};

/// The winners, in the order in which they were chosen. Everyone else pays nothing.
using Allocation = std::vector<Award>;

/// Sets the requested payments to 0, for mechanisms that are not truthful and so charge nothing.
inline Allocation free_of_charge(Allocation allocation, Payments payments) {
    for (Award& award : allocation) award.payment = payments.of(award.bidder, 0);
    return allocation;
}

} // namespace bidwidth
