#pragma once

#include "algorithms/core/stop_rule.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// Figure 4 of Briest, Krysta and Vöcking (STOC 2005), with critical-value payments: truthful in
/// demand and value. Payments use the threads of the caller's oneTBB arena, and do not depend on
/// how many there are. Filling keeps it truthful: nothing depends on a bid until it is chosen, and
/// a smaller demand only adds links that it may use.
Allocation greedy1(const Auction& auction, StopRule stop, SaleOptions options = {});

/// Theorem 4: the optimum over the eligible bids is at most this many times the welfare of
/// greedy1, under either stop rule. Empty where a narrow link breaks the theorem's conditions.
std::optional<double> greedy1_guarantee(const Auction& auction);

/// Figure 5 in the form of Theorem 7, with the path and tree oracles. It is not truthful, and
/// charges nothing.
Allocation greedy2(const Auction& auction, SaleOptions options = {});
std::optional<double> greedy2_guarantee(const Auction& auction);

/// For Theorem 5: the better of Figure 5 on the demands up to half the cap, and on the larger ones
/// as whole units. It is not truthful, and charges nothing.
Allocation greedy1_packing(const Auction& auction, SaleOptions options = {});
std::optional<double> greedy1_packing_guarantee(const Auction& auction);

} // namespace bidwidth
