#pragma once

#include "sim/explain/explanation.hpp"

namespace bidwidth {

/// Each link's part of a winner's payment under a tariff, the largest first.
std::vector<Explanation::QuotePart> quote_by_link(const NetworkMarket& market, const Sale& sale,
                                                  BidderId bidder, Bandwidth demand);

} // namespace bidwidth
