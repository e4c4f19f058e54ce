#pragma once

#include "algorithms/core/quantities.hpp"
#include "algorithms/core/wide_float.hpp"

namespace bidwidth {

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

} // namespace bidwidth
