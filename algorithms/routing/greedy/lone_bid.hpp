#pragma once

#include "algorithms/core/bid_terms.hpp"
#include "algorithms/core/payments.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

// With an auction at each arrival, most have one bid. Greedy-1 then comes to a single search at
// the opening prices, and needs neither a book nor a run.

/// Whether the auction has one bid, for a plain pair, and nobody asks for a story.
bool has_a_lone_bid(const Auction& auction, Payments payments);

/// What Greedy-1 gives that bid, to the bit, where it sees these costs.
Allocation serve_the_lone_bid(const Auction& auction, const LinkCosts<double>& costs,
                              const BidTerms& terms, Payments payments);

} // namespace bidwidth
