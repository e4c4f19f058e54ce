#pragma once

#include "algorithms/calendar/goods.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The goods of the bid's earliest plan that has room for `demand`, each of its routes with the
/// fewest hops. `room` has an entry for each good.
std::optional<Route> earliest_plan(const Auction& auction, const CalendarGoods& goods,
                                   const LinkBandwidths& room, BidderId bidder, Bandwidth demand);

/// cspf on a calendar: each request in turn gets its earliest plan that fits, for free.
Allocation first_come(const Auction& auction, const CalendarGoods& goods, Payments payments);

} // namespace bidwidth
