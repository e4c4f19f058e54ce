#pragma once

#include "algorithms/core/deadline.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The loop of Figure 4 on any price curve, with critical values. At a deadline, which is only for
/// an allocation without payments, it returns the winners so far. `steepness` is PriceCurve's.
Allocation route_greedily(const Auction& auction, Span span, StopRule stop, Payments payments,
                          std::optional<Deadline> deadline = std::nullopt, double steepness = 1);

} // namespace bidwidth
