#pragma once

#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/records.hpp"

namespace bidwidth {

/// What each bidder of a one-shot market asked for and got, and the resulting utilization.
struct Statement {
    IdVector<BidderId, BidRecord> bids;
    std::vector<LinkRecord> resources;
    std::optional<Fraction> mean_utilization;
    std::optional<Fraction> max_utilization;
};

/// Also checks the sale, and throws Infeasible if it breaks a constraint.
Statement statement_of(const OneShotMarket& market, const Sale& sale, Payments payments);

} // namespace bidwidth
