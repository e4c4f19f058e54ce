#pragma once

#include "algorithms/calendar/goods.hpp"
#include "algorithms/online/tariff.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// An auction's place in time.
struct SaleClock {
    Turn opening;                    ///< before its first bid
    double round_length = 1;         ///< 0 if there is an auction at each arrival
    double share_of_one_auction = 0; ///< of the run
    /// The time that each bid would hold a route.
    IdVector<BidderId, double> stays{};
    IdVector<BidderId, bool> bids_again{}; ///< if it loses
};

/// A part of a winner's payment.
struct LinkCharge {
    BidderId bidder;
    LinkId link;
    PricedPeriod part;
};

struct PostedSale {
    Allocation allocation;               ///< on a calendar, an award's route lists its goods
    std::vector<LinkCharge> charges;     ///< before any reserve
    IdVector<BidderId, bool> was_quoted; ///< false if no plan fitted
};

/// Offers each bidder in turn its cheapest plan at the tariff's prices. It buys if its value covers
/// that price and the reserve, and pays the greater. `goods` is null without bookings.
PostedSale sell_at_posted_prices(const Auction& auction, const CalendarGoods* goods,
                                 const SaleClock& clock, Tariff& tariff, Payments payments);

} // namespace bidwidth
