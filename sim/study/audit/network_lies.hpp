#pragma once

#include "sim/model/dimensions.hpp"
#include "sim/model/records.hpp"

namespace bidwidth {

struct NetworkLie {
    Bidder declared;
    Dimensions misstated{};
    bool is_stronger = false;   ///< it asks for less or offers more
    RoundCount rounds_away = 0; ///< before it first bids
};

/// Other values, and more and less of each part of its request, alone and with a higher value.
std::vector<NetworkLie> lies_about_the_bid(const Bidder& truth, Money payment,
                                           const NetworkMarket& market);
/// Windows within the bidder's own, whose first auction is at `start`.
std::vector<NetworkLie> lies_about_timing(const Bidder& truth, Time start, Time round_length);

/// False if no route could make up for what the lie leaves out.
bool may_be_of_use(const Bidder& declared, const Bidder& truth);
/// Whether the route that was won with the lie is what the bidder truly needs.
bool is_of_use(const Network& network, const Route& route, const Bidder& declared,
               const Bidder& truth);
/// Whether the stretches that were won with the lie give it what it truly needs, in its true
/// window.
bool is_of_use(const NetworkMarket& market, const std::vector<TimedStretch>& stretches,
               const Bidder& declared, const Bidder& truth);

} // namespace bidwidth
