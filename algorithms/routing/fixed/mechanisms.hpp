#pragma once

#include "algorithms/core/stop_rule.hpp"
#include "algorithms/routing/fixed/fixed_routes.hpp"
#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

// Mechanisms that do not route, run on the routes of fixed_routes.hpp. Both are truthful in demand
// and value. A bidder's service chooses its route, so it has to be public.

/// Greedy-3, with links as goods.
Allocation greedy3(const Auction& auction, StopRule stop, Payments payments = Payments::compute);

/// Every contended link holds the paper's multi-unit auction among the bidders that cross it, with
/// value / weight as their bids. A bidder wins if it wins on all of its links, and pays the highest
/// of its critical values. With a single bottleneck that is the paper's auction, with its
/// guarantee. `memory` is the limit for each link.
Allocation fptas_on_links(const Auction& auction, const FixedRoutes& fixed, double epsilon,
                          Bytes memory, Payments payments = Payments::compute);

} // namespace bidwidth
