#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/stop_rule.hpp"

namespace bidwidth {

/// Figure 5, or Theorem 7 with multisets, with the oracle for XOR lists. It is not truthful, and
/// charges nothing.
Allocation greedy2(const BundleAuction& auction, SaleOptions options = {});
/// Theorems 6 and 7.
std::optional<double> greedy2_guarantee(const BundleAuction& auction);

/// Figure 6, or Theorem 9 with multisets, with critical-value payments: truthful in bundle and
/// value. Throws std::invalid_argument for a bidder with several offers.
Allocation greedy3(const BundleAuction& auction, StopRule stop, SaleOptions options = {});
/// Theorems 8 and 9, with the constants that the proof of Lemma 7 gives them.
std::optional<double> greedy3_guarantee(const BundleAuction& auction);

/// Whether the offer has the same quantity of each of its goods, as a route does of its links.
bool is_column_restricted(const Offer& offer);
/// Theorem 5: the better of Figure 5 on the quantities up to half the cap, and on the larger ones
/// as whole units. It is not truthful, and charges nothing. Throws std::invalid_argument for an
/// offer that is not column-restricted.
Allocation greedy1_packing(const BundleAuction& auction, SaleOptions options = {});
std::optional<double> greedy1_packing_guarantee(const BundleAuction& auction);

} // namespace bidwidth
