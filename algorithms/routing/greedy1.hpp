#pragma once

#include "algorithms/routing/price_curve.hpp"

namespace bidwidth {

/// Figure 4 of Briest, Krysta and Vöcking (STOC 2005), with critical-value payments: truthful in
/// demand and value. Payments use the threads of the caller's oneTBB arena, and do not depend on
/// how many there are.
Allocation greedy1(const Auction& auction, StopRule stop, Payments payments = Payments::compute);

/// What greedy1 charges one bidder, at about the cost of one allocation. Empty for a loser.
std::optional<Money> greedy1_payment(const Auction& auction, StopRule stop, BidderId bidder);

/// Theorem 4: the optimum over the eligible bids is at most this many times the welfare of
/// greedy1, under either stop rule. Empty where a narrow link breaks the theorem's conditions.
std::optional<double> greedy1_guarantee(const Auction& auction);

} // namespace bidwidth
