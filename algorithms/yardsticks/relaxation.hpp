#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/calendar/goods.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// An upper bound on the welfare of any allocation. It comes from prices by weak duality, so it
/// holds however inexact they are: with an approximate oracle, or when time runs out.
struct Bound {
    Money value = 0;
    bool cut_short = false; ///< by the deadline, so it may be far above the LP's optimum
    /// Dual prices: the LP gains at most this for each Mb/s added to a link. Only on a network, and
    /// only if requested.
    IdVector<LinkId, MoneyPerMbps> shadow_prices{};
    bool is_approximate = false; ///< the first-order method left it a little above the optimum
};

/// A solution of the LP relaxation, and a bound on every allocation of the bids within the cap.
struct Relaxation {
    struct Share {
        double fraction;
        Route route;            ///< on a network
        std::size_t option = 0; ///< the offer's index, in an auction of bundles
    };

    Bound bound;
    IdVector<BidderId, std::vector<Share>> shares;
};

enum class ShadowPrices : bool { skip, compute };

/// Solves the LP by column generation, with the auction's oracles. The reserve plays no part.
Relaxation relax(const Auction& auction, Deadline deadline,
                 ShadowPrices prices = ShadowPrices::skip);
Relaxation relax(const BundleAuction& auction, Deadline deadline);

/// Randomized rounding: each bidder draws one of its shares, or none, with the fractions as
/// probabilities. The drawn shares are served if they still fit, the largest fraction first, and
/// then the others.
Allocation round_randomly(const Auction& auction, const Relaxation& relaxation,
                          const RandomSource& random);
Allocation round_randomly(const BundleAuction& auction, const Relaxation& relaxation,
                          const RandomSource& random);

/// Where bids fill a link exactly, its dual price is not unique: it lies anywhere between the last
/// winner's bid and the first loser's. Adding this share of a demand to each capacity selects the
/// loser's, which is the marginal value of more capacity.
inline constexpr double spare_room = 1e-5;

/// Covers the rounding of the sums that make a bound.
inline constexpr double bound_margin = 1 + 1e-12;

struct Optimum {
    /// Without payments unless `payments_are_vcg`: anything less exact would not be truthful.
    Allocation allocation;
    /// The optimality gap, 1 - welfare / bound. It is 0 if the allocation is proved optimal.
    double gap = 0;
    bool payments_are_vcg = false;
};

/// The most welfare over all paths and trees, with Clarke's payments, no lower than the reserve.
/// The result is never worth less than `start`, which is feasible and may be empty.
Optimum vcg(const Auction& auction, Allocation start, Deadline deadline, SaleOptions options = {});
/// The same among the plans that the goods offer, where a winner's route lists its goods.
Optimum vcg(const Auction& auction, const CalendarGoods& goods, Allocation start, Deadline deadline,
            SaleOptions options = {});
Optimum vcg(const BundleAuction& auction, Allocation start, Deadline deadline,
            SaleOptions options = {});

} // namespace bidwidth
