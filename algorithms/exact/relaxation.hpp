#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/random_source.hpp"
#include "algorithms/exact/program.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// What no allocation can pass. It comes from prices by weak duality, so it holds however inexact
/// they are: with an approximate oracle, or when time runs out.
struct Bound {
    Money value = 0;
    bool cut_short = false; ///< by the deadline, so it may be far above the LP's optimum
};

/// A solution of the LP relaxation, and a bound on every allocation of the bids within the cap.
struct Relaxation {
    struct Share {
        double fraction;
        Route route;            ///< on a network
        std::size_t option = 0; ///< of bundles
    };

    Bound bound;
    IdVector<BidderId, std::vector<Share>> shares;
};

/// By column generation, with the auction's oracles. The reserve plays no part.
Relaxation relax(const Auction& auction, Deadline deadline);
Relaxation relax(const BundleAuction& auction, Deadline deadline);

/// Draws for each bidder one of its shares, or none, by their fractions. Those drawn are served,
/// the surest first, if they still fit; then the shares that were not drawn.
Allocation round_randomly(const Auction& auction, const Relaxation& relaxation,
                          const RandomSource& random);
Allocation round_randomly(const BundleAuction& auction, const Relaxation& relaxation,
                          const RandomSource& random);

/// Covers the rounding of the sums that make a bound.
inline constexpr double bound_margin = 1 + 1e-12;

} // namespace bidwidth
