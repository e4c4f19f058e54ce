#pragma once

#include "sim/model/network_market.hpp"

namespace bidwidth {

/// A market with the run's network and rules, but without its bidders, its failures or its seed.
struct ForecastDraws {
    NetworkMarket market;
    /// The bids of each draw that come within `rounds`, and within the cap.
    std::vector<ListedBidders> draws{};

    /// All that decides the prices that are made of them.
    std::string fingerprint() const;
};

/// The market has a forecast.
ForecastDraws draws_of_the_forecast(const NetworkMarket& market);

} // namespace bidwidth
