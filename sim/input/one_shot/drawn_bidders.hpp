#pragma once

#include "sim/input/bidder_list.hpp"
#include "sim/model/markets.hpp"
#include "sim/model/random.hpp"

namespace bidwidth {

/// Draws the bidders of a one-shot market, as a scenario would list them. `places` are the names
/// of its bins or goods.
Value draw_bidders(const Field& generator, Market market, const BidderKeys& keys,
                   const std::vector<std::string>& places, Seed seed, Reading& reading);

} // namespace bidwidth
