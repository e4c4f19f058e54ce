#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/calendar/goods.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

struct Optimum {
    /// Without payments unless `payments_are_vcg`: anything less exact would not be truthful.
    Allocation allocation;
    /// The optimality gap, 1 - welfare / bound. It is 0 if the allocation is proved optimal.
    double gap = 0;
    bool payments_are_vcg = false;
};

/// The most welfare over all paths and trees, with Clarke's payments, no lower than the reserve.
/// The result is never worth less than `start`, which is feasible and may be empty.
Optimum vcg(const Auction& auction, Allocation start, Deadline deadline,
            Payments payments = Payments::compute);
/// The same on a calendar, where a winner's route lists its goods.
Optimum vcg(const Auction& auction, const CalendarGoods& goods, Allocation start, Deadline deadline,
            Payments payments = Payments::compute);
Optimum vcg(const BundleAuction& auction, Allocation start, Deadline deadline,
            Payments payments = Payments::compute);

} // namespace bidwidth
