#pragma once

#include "sim/model/network_market.hpp"
#include "sim/text/fields.hpp"

namespace bidwidth {

// The keys `max_delay`, `max_stretch` and `protected`.

/// Of a listed bidder, whose terminals are known.
void read_service(const Fields& fields, const NetworkMarket& market, Bidder& bidder);
/// Of generated or replayed bidders.
void read_service(const Fields& settings, BidTraits& traits);

/// Refuses those keys, unless they ask for nothing or the market splits its groups.
void refuse_service_for_groups(const Fields& fields, const NetworkMarket& market);

/// Notes which of them the market's bidders use.
void note_services(NetworkMarket& market);

} // namespace bidwidth
