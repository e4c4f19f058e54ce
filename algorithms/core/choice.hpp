#pragma once

#include "algorithms/core/ids.hpp"

namespace bidwidth {

/// What a bid is ranked by: the price of one unit of its demand, `unavailable` if it does not fit.
template <class Price>
struct Quote {
    Price cost;
    /// No later quote is lower, for this demand or a larger one.
    Price floor;
};

/// The bid that a greedy run would serve next.
template <class Price>
struct Choice {
    BidderId bidder;
    Quote<Price> quote;
};

} // namespace bidwidth
