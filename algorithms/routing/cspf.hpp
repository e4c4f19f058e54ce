#pragma once

#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// Constrained shortest path first: each request in turn gets the fewest hops that fit, for free.
/// It never looks at a value, so the reserve does not apply.
Allocation cspf(const Auction& auction, Payments payments = Payments::compute);

} // namespace bidwidth
