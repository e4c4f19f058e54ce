#pragma once

#include "algorithms/core/ids.hpp"
#include "algorithms/core/quantities.hpp"
#include "algorithms/core/wide_float.hpp"

#include <limits>

namespace bidwidth {

/// A bid of 0.3 covers a price of 0.1 x 3, although that product rounds up.
inline bool covers(Money bid, Money price) {
    constexpr double rounding = 4 * std::numeric_limits<Money>::epsilon();
    return bid >= price * (1 - rounding);
}

/// What a greedy run ranks and charges a bid by.
struct BidTerms {
    Money value;
    Bandwidth demand; ///< Multiplies the route's price into the bid's cost.
    Money reserve;
    double weight = 1; ///< Multiplies the route's price when bids are ranked.
    Money ask = 0;     ///< A winner's value is at least this times its quote.

    template <class Price>
    WideFloat ask_at(Price quote) const {
        return WideFloat{ask} * WideFloat{quote};
    }
    /// Line 5 of Figure 4, for a price in the paper's units.
    WideFloat ratio_at(WideFloat price, Bandwidth max_demand) const {
        return WideFloat{value} / (WideFloat{(demand / max_demand) * weight} * price);
    }
};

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
