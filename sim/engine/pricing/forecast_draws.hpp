#pragma once

#include "sim/model/network_market.hpp"

namespace bidwidth {

/// A market with the run's network and rules, but without its bidders, its failures or its seed.
struct ForecastDraws {
    NetworkMarket market;
    /// The bids of each draw that come within `rounds`, and within the cap.
    std::vector<ListedBidders> draws{};

    /// A cache key: everything that the prices computed from these draws depend on.
    std::string fingerprint() const;
};

/// The market must have a forecast.
ForecastDraws draws_of_the_forecast(const NetworkMarket& market);

} // namespace bidwidth
