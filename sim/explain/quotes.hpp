#pragma once

#include "sim/explain/explanation.hpp"

namespace bidwidth {

/// What each link asked of a winner of a sale under a tariff, the dearest first.
std::vector<Explanation::QuotePart> quote_by_link(const NetworkMarket& market, const Sale& sale,
                                                  BidderId bidder, Bandwidth demand);

} // namespace bidwidth
