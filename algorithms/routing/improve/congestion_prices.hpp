#pragma once

#include "algorithms/core/deadline.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// Rough prices per Mb/s at which the bids would just fill the scarce links: an estimate of the
/// LP's duals that needs no solver. All are positive and finite, also if the deadline passes.
LinkCosts<double> congestion_prices(const Auction& auction, std::span<const BidderId> bidders,
                                    Deadline deadline);

} // namespace bidwidth
