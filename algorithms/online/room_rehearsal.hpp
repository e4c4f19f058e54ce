#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/online/room_tariff.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A bid of a forecast.
struct ForecastBid {
    double time = 0;
    std::size_t draw = 0;
    Request request;
    double stay = HUGE_VAL;
};

/// Finds the value of each link's residual capacity by iteration. A rehearsal simulates all draws,
/// and gives each request a fare on each link: its value less the other links' prices. Each link's
/// dynamic program turns its fares into the prices for the next rehearsal. The first rehearsal uses
/// `lp_prices`.
///
/// The bids are in the order of time, and last for ever. `market` has the network and its rules.
RoomTables rehearse_room_values(const Auction& market, std::span<const ForecastBid> bids,
                                std::size_t draws, const LinkCosts<double>& lp_prices);

} // namespace bidwidth
