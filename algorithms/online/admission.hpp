#pragma once

#include "algorithms/routing/routing_rules.hpp"

namespace bidwidth {

/// The terms on which one request is admitted.
struct AdmissionTurn {
    BidderId bidder;
    double keep_free = 0; ///< the share of each link that it must leave free
    Money price = 0;
};

/// Admission control as operators run it: requests are routed one at a time, and never moved.
struct Admission {
    std::vector<AdmissionTurn> turns; ///< a request without one is refused
    RoutingRules routing{};

    /// Each request within max_demand, in order and for free, on the fewest hops.
    static Admission first_come(const Auction& auction);
    /// Replaces the turns with those of first_come().
    void give_turns_in_order(const Auction& auction);
};

Allocation admit(const Auction& auction, const Admission& admission, Payments payments);

} // namespace bidwidth
