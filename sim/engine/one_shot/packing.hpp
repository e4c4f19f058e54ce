#pragma once

#include "sim/model/one_shot_market.hpp"

namespace bidwidth {

/// A forward market as a packing program, for the LP bound.
std::optional<BundleAuction> as_bundles(const OneShotMarket& market);

} // namespace bidwidth
