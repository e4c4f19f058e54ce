#pragma once

#include "algorithms/core/stop_rule.hpp"
#include "algorithms/routing/auction.hpp"
#include "algorithms/schemes/problems.hpp"

namespace bidwidth {

// Mechanisms that do not route, run on a network. Each bidder gets one route from public data: the
// fewest hops over links with more than max_demand free, or failing that with any room. It
// meets the bidder's service, which for these mechanisms has to be public too.

using FixedRoutes = IdVector<BidderId, std::optional<Route>>;
FixedRoutes fixed_routes(const Auction& auction);

/// Greedy-3, with links as goods. Truthful in demand and value.
Allocation greedy3(const Auction& auction, StopRule stop, Payments payments = Payments::compute);

/// The bidders whose routes cross the same contended links, and their share of those.
struct Pipe {
    std::vector<BidderId> bidders;
    Bandwidth width;
};

/// Shares out the contended links by progressive filling, weighted by the number of bidders. A link
/// is contended if it lacks room for max_demand from all its users. The result depends on no demand
/// or value.
std::vector<Pipe> share_out(const Auction& auction, const FixedRoutes& routes);

/// Whether at most one link is contended, and none of its users can go around it. Selling pipes is
/// then the paper's multi-unit auction.
bool has_a_single_bottleneck(const Auction& auction);

/// Sells each pipe with the monotone FPTAS. Truthful in demand and value.
Allocation fptas_on_pipes(const Auction& auction, double epsilon, Bytes memory,
                          Payments payments = Payments::compute);

} // namespace bidwidth
