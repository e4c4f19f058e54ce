#pragma once

#include "algorithms/core/stop_rule.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

// Mechanisms that do not route, run on a network. Each bidder gets one route from public data: the
// fewest hops over links with more than max_demand free, or failing that with any room. It
// meets the bidder's service, which for these mechanisms has to be public too.

/// Greedy-3, with links as goods. Truthful in demand and value.
Allocation greedy3(const Auction& auction, StopRule stop, Payments payments = Payments::compute);

/// Whether at most one link is contended, and none of its users can go around it. fptas_on_pipes is
/// then the paper's multi-unit auction. A contended link lacks room for max_demand from all its
/// users.
bool has_a_single_bottleneck(const Auction& auction);

/// Gives each set of bidders who cross the same contended links a fixed share of them, called a
/// pipe, and sells each pipe with the monotone FPTAS. Truthful in demand and value.
Allocation fptas_on_pipes(const Auction& auction, double epsilon, Bytes memory,
                          Payments payments = Payments::compute);

} // namespace bidwidth
