#pragma once

#include "sim/model/records.hpp"
#include "sim/model/scenario.hpp"

namespace bidwidth {

/// The rounds that a run's totals leave out. A bid that outlasts them takes room from the bids that
/// count, so both sides of the share of the bound include it.
class WarmUp {
public:
    WarmUp() = default;
    /// The market must outlive this object.
    WarmUp(const NetworkMarket& market, const Settings& settings);

    /// Whether a bid in that round, with the patience that it has left, could win after the warm-up
    /// or hold a route then. That does not depend on the mechanism.
    bool is_outlasted_by(const Bidder& bidder, RoundNumber round) const;

private:
    Time time_of(RoundNumber round) const;

    const NetworkMarket* market_ = nullptr;
    RoundCount rounds_ = 0;
    std::vector<Time> auctions_; ///< up to the first that counts, if they are held at arrivals
};

} // namespace bidwidth
