#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/search.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/routing/improve/route_finder.hpp"

namespace bidwidth {

/// What the stages of local_search share. The auction must outlive it, and it cannot be moved.
struct SearchSpace {
    /// Leaves out the bidders that do not fit even alone.
    SearchSpace(const Auction& its_auction, std::span<const BidderId> bidders, Deadline deadline);

    auto by_merit() const {
        return [this](BidderId a, BidderId b) -> bool {
            return merit[a] > merit[b] || (merit[a] == merit[b] && a < b);
        };
    }

    const Auction* auction;
    LinkCosts<double> prices;
    RouteFinder finder;
    IdVector<BidderId, double> merit; ///< the value over the price of the cheapest route
    std::vector<BidderId> ranked;     ///< by merit
};

// Both start from a feasible allocation of ranked bidders. They compare running sums, so rounding
// may leave the result a last bit below the start. Their work is that of the space's finder.

/// Ruin and recreate, with simulated annealing.
Allocation anneal(SearchSpace& space, const Allocation& start, SearchBudget budget,
                  SearchRandom& random);

/// Admits more than the best allocation so far, and then moves and swaps bidders until no link is
/// overloaded. That shifts many routes at once, which steps between feasible allocations cannot.
Allocation overbook(SearchSpace& space, const Allocation& start, SearchBudget budget,
                    SearchRandom& random);

/// Rough prices per Mb/s at which the bids would just fill the scarce links: an estimate of the
/// LP's duals that needs no solver. All are positive and finite, also if the deadline passes.
LinkCosts<double> congestion_prices(const Auction& auction, std::span<const BidderId> bidders,
                                    Deadline deadline);

} // namespace bidwidth
