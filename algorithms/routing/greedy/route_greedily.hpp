#pragma once

#include "algorithms/core/choice.hpp"
#include "algorithms/core/payments.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The loop of Figure 4 on any price curve, with critical values. At a deadline, which is only for
/// an allocation without payments, it returns the winners so far. `steepness` is PriceCurve's.
Allocation route_greedily(const Auction& auction, Span span, StopRule stop, SaleOptions options,
                          std::optional<Deadline> deadline = std::nullopt, double steepness = 1);

// With an auction at each arrival, most auctions have one bid. Greedy-1 then reduces to a single
// search at the opening prices, without a BidBook or a GreedyRun.

/// Whether the auction has one bid, for a plain pair, and no trace is requested.
bool has_a_lone_bid(const Auction& auction, SaleOptions options);

/// Greedy-1's result for that bid, bit for bit. `costs` are the opening prices for its demand.
Allocation serve_the_lone_bid(const Auction& auction, const LinkCosts<double>& costs,
                              const BidTerms& terms, SaleOptions options);

} // namespace bidwidth
