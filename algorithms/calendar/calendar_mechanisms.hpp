#pragma once

#include "algorithms/calendar/goods.hpp"
#include "algorithms/online/admission.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// Figure 4 over (link, slot) goods, with critical-value payments. It is truthful in value, and
/// for a given duration in demand. The windows decide which goods there are, so they are public.
/// `steepness` multiplies the paper's exponent. A winner's route lists its goods.
Allocation greedy1(const Auction& auction, const CalendarGoods& goods, StopRule stop,
                   SaleOptions options, double steepness = 1);

/// The gamma of Theorem 4. Groups are ranked by their spanning trees unless the oracle is exact.
double calendar_oracle_factor(const Auction& auction);
/// Theorem 4, where m counts the copies of the goods. Empty unless the goods offer every plan.
std::optional<double> greedy1_guarantee(const Auction& auction, const CalendarGoods& goods);

/// Admission on a calendar: each request in turn gets its earliest plan that fits.
Allocation admit(const Auction& auction, const Calendar& calendar, const Windows& windows,
                 const Admission& admission, Payments payments);

} // namespace bidwidth
