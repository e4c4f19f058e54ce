#pragma once

#include "algorithms/bundles/bundle_auction.hpp"

#include <functional>

namespace bidwidth {

/// The price of one unit of each good. Only the ratios between prices are meaningful. A good whose
/// supply is below max_quantity costs infinity.
using GoodPrices = IdVector<GoodId, double>;

/// Section 6's gamma-oracle. Among the bundles that are worth more than `threshold` to its bidder,
/// it returns one whose price / (value - threshold) is at most gamma times the least. It returns
/// nothing if there is none.
using BundleOracle = std::function<std::optional<Offer>(const GoodPrices& prices, Money threshold)>;

/// Bidders whose bundles are too many to list.
struct OracleAuction {
    Supplies supplies;
    IdVector<BidderId, BundleOracle> bidders;
    double oracle_factor = 1; ///< gamma, the approximation factor of the worst oracle
    Units max_quantity = Units::from_bps(1);
};

struct OracleAward {
    BidderId bidder;
    Offer offer;
};

/// Figure 5, or Theorem 7 with multisets. It is not truthful. Throws std::invalid_argument for a
/// gamma below 1, or an offer that is malformed, above max_quantity or not above its threshold.
std::vector<OracleAward> greedy2(const OracleAuction& auction);
/// Theorems 6 and 7.
std::optional<double> greedy2_guarantee(const OracleAuction& auction);

} // namespace bidwidth
