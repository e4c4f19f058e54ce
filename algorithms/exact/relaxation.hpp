#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/random_source.hpp"
#include "algorithms/exact/program.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A solution of the LP relaxation, and a bound on every allocation of the bids within the cap.
struct Relaxation {
    struct Share {
        double fraction;
        Route route;            ///< on a network
        std::size_t option = 0; ///< of bundles
    };

    /// Computed from link prices by weak duality, so it holds however inexact they are: with an
    /// approximate oracle, or when time runs out. Otherwise it is the LP's optimum.
    Money upper_bound = 0;
    IdVector<BidderId, std::vector<Share>> shares;
    bool timed_out = false;
};

/// By column generation, with the auction's oracles. The reserve plays no part.
Relaxation relax(const Auction& auction, Deadline deadline);
Relaxation relax(const BundleAuction& auction, Deadline deadline);

/// Draws for each bidder one of its shares, or none, by their fractions. Those drawn are served,
/// the surest first, if they still fit; then the shares that were not drawn. Not truthful, so it
/// charges nothing.
Allocation round_randomly(const Auction& auction, const RandomSource& random, Deadline deadline,
                          Payments payments = Payments::compute);
Allocation round_randomly(const BundleAuction& auction, const RandomSource& random,
                          Deadline deadline, Payments payments = Payments::compute);

/// Covers the rounding of the sums that make a bound.
inline constexpr double bound_margin = 1 + 1e-12;

} // namespace bidwidth
