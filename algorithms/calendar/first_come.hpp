#pragma once

#include "algorithms/calendar/goods.hpp"
#include "algorithms/routing/admission.hpp"

namespace bidwidth {

/// The goods of the bid's earliest plan that has room for `demand`, each of its routes with the
/// fewest hops. `room` has an entry for each good.
std::optional<Route> earliest_plan(const Auction& auction, const CalendarGoods& goods,
                                   const LinkBandwidths& room, BidderId bidder, Bandwidth demand);

/// Admission on a calendar: each request in turn gets its earliest plan that fits.
Allocation admit(const Auction& auction, const CalendarGoods& goods, const Admission& admission,
                 Payments payments);

} // namespace bidwidth
