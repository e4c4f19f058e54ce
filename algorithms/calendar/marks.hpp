// An auction of several bids cannot try every instant. Its marks are the instants at which a bid
// may start or pause, besides the first and the last that its window allows.
#pragma once

#include "algorithms/calendar/calendar.hpp"

namespace bidwidth {

struct Marks {
    std::vector<Ticks> times{}; ///< in order
    /// Whether any allocation can be shifted so that it needs no other instants.
    bool lose_nothing = false;
};

/// The starts of periods, and if those are few, the ends of holds and of other bids.
Marks marks_for_greedy(const Calendar& calendar, const Windows& windows, Bandwidth max_demand);

/// Every instant at which a hold or a chain of bids may end, unless those are too many. If they are
/// few without one of the bids, all of those are among the marks, so that no window can lower what
/// the others are worth without its bidder.
Marks marks_for_the_optimum(const Calendar& calendar, const Windows& windows, Bandwidth max_demand);

} // namespace bidwidth
