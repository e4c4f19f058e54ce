#pragma once

#include "algorithms/routing/greedy1.hpp"
#include "support/auctions.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>

namespace test {

/// For tests that are too slow under ASan. They run in every other build.
inline doctest::skip unless_sanitized() {
#ifdef BIDWIDTH_SANITIZED
    return true;
#else
    return false;
#endif
}

/// Purely relative, unlike doctest's default.
inline doctest::Approx near(double value, double tolerance = 1e-9) {
    return doctest::Approx{value}.epsilon(tolerance).scale(1e-300);
}

inline void check_same(const Allocation& actual, const Allocation& expected) {
    REQUIRE(winners_of(actual) == winners_of(expected));
    for (std::size_t turn = 0; turn < actual.size(); ++turn) {
        CAPTURE(turn);
        CHECK(actual[turn].route == expected[turn].route);
        CHECK(actual[turn].payment.value_or(-1) == near(expected[turn].payment.value_or(-1)));
    }
}

inline std::optional<Money> payment_alone(const Auction& auction, StopRule stop, BidderId bidder) {
    for (const auto& award : greedy1(auction, stop, Payments::only(bidder))) {
        if (award.bidder == bidder) return award.payment;
    }
    return std::nullopt;
}

using Allocator = std::function<Allocation(const Auction&)>;

inline bool wins_with(const Allocator& allocate, const Auction& original, BidderId bidder,
                      Bandwidth demand, Money value) {
    Auction auction = original;
    auction.requests[bidder].demand = demand;
    auction.requests[bidder].value = value;
    return wins(allocate(auction), bidder);
}

inline void check_monotone(const Allocator& allocate, const Auction& auction, BidderId winner) {
    const auto [terminals, demand, value, reserve, service] = auction.requests[winner];
    for (const double factor : {1.000001, 1.3, 2.0, 1e6}) {
        CHECK(wins_with(allocate, auction, winner, demand, value * factor));
        CHECK(wins_with(allocate, auction, winner, mbps(demand.mbps() / factor), value));
    }
}

inline void check_monotone_in_service(const Allocator& allocate, const Auction& auction,
                                      BidderId winner) {
    const Service own = auction.requests[winner].service;
    for (const Service easier :
         {Service{std::min(own.max_delay + Delay::from_ms(2), Delay::unlimited()),
                  own.is_protected},
          Service{Delay::unlimited(), own.is_protected}, Service{own.max_delay}, Service{}}) {
        if (easier == own) continue;
        Auction changed = auction;
        changed.requests[winner].service = easier;
        CHECK(wins(allocate(changed), winner));
    }
}

inline void check_threshold(const Allocator& allocate, const Auction& auction, BidderId winner,
                            Money payment) {
    const Request& request = auction.requests[winner];
    CHECK(payment >= 0);
    CHECK(payment <= request.value);
    CHECK(wins_with(allocate, auction, winner, request.demand,
                    std::max(payment * (1 + 1e-9), 1e-300)));
    if (payment > 1e-300) {
        CHECK_FALSE(wins_with(allocate, auction, winner, request.demand, payment * (1 - 1e-9)));
    }
}

} // namespace test
