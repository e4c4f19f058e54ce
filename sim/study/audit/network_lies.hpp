#pragma once

#include "sim/model/dimensions.hpp"
#include "sim/model/records.hpp"

namespace bidwidth {

struct NetworkLie {
    Bidder declared;
    Dimensions misstated{};
    bool is_stronger = false;   ///< it asks for less or offers more
    RoundCount rounds_away = 0; ///< rounds that it skips before it first bids
};

/// Lies about the value, and about each part of the request, both alone and with a higher value.
std::vector<NetworkLie> lies_about_the_bid(const Bidder& truth, Money payment,
                                           const NetworkMarket& market);
/// Less patience and later arrivals. `start` is the time of the bidder's true first auction.
std::vector<NetworkLie> lies_about_timing(const Bidder& truth, Time start, Time round_length);

/// False if the lie asks for too little demand, duration or protection to meet the true request.
bool may_be_of_use(const Bidder& declared, const Bidder& truth);
/// Whether the route that was won with the lie is what the bidder truly needs.
bool is_of_use(const Network& network, const Route& route, const Bidder& declared,
               const Bidder& truth);
/// Whether the stretches that were won with the lie meet the bidder's true request within its true
/// window.
bool is_of_use(const NetworkMarket& market, const std::vector<TimedStretch>& stretches,
               const Bidder& declared, const Bidder& truth);

} // namespace bidwidth
