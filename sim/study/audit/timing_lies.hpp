#pragma once

#include "sim/model/network_market.hpp"

namespace bidwidth {

struct TimingLie {
    Bidder declared;
    RoundCount delay = 0; ///< rounds in which it stays away
};

/// Windows within the bidder's own, longer stays, larger demands, stricter services and other
/// values: whatever it wins with one of them is still of use to it. Its first auction is at
/// `start`.
std::vector<TimingLie> timing_lies_of(const Bidder& truth, Money utility, Time start,
                                      const NetworkMarket& market);

} // namespace bidwidth
