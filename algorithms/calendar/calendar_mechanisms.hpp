#pragma once

#include "algorithms/calendar/goods.hpp"
#include "algorithms/online/admission.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// Figure 4 over (link, round) goods, with critical-value payments. It is truthful in value, and
/// for a given duration in demand. The windows decide which goods there are, so they are public.
/// `steepness` multiplies the paper's exponent.
Allocation greedy1(const Auction& auction, const CalendarGoods& goods, StopRule stop,
                   SaleOptions options, double steepness = 1);

/// The gamma of Theorem 4. Groups are ranked by their spanning trees unless the oracle is exact.
double calendar_oracle_factor(const Auction& auction);
/// Theorem 4, where m is the number of (link, round) pairs that the windows touch.
std::optional<double> greedy1_guarantee(const Auction& auction, const CalendarGoods& goods);

/// The goods of the bid's earliest plan that has room for `demand`, each of its routes with the
/// fewest hops. `room` has an entry for each good.
std::optional<Route> earliest_plan(const Auction& auction, const CalendarGoods& goods,
                                   const LinkBandwidths& room, BidderId bidder, Bandwidth demand);

/// Admission on a calendar: each request in turn gets its earliest plan that fits.
Allocation admit(const Auction& auction, const CalendarGoods& goods, const Admission& admission,
                 Payments payments);

} // namespace bidwidth
