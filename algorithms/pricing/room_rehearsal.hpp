#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/pricing/room_tariff.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A bid of a forecast.
struct ForecastBid {
    double time = 0;
    std::size_t draw = 0;
    Request request;
    double stay = HUGE_VAL;
};

/// Finds the values of room by turns. A rehearsal of all draws shows what each request has left for
/// one link once it has paid the others. Each link's dynamic program makes new prices of that, for
/// the next rehearsal. The first is held at `lp_prices`.
///
/// The bids are in the order of time, and last for ever. `market` has the network and its rules.
RoomTables rehearse_room_values(const Auction& market, std::span<const ForecastBid> bids,
                                std::size_t draws, const LinkCosts<double>& lp_prices);

} // namespace bidwidth
