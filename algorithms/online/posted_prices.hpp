#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/online/tariff.hpp"
#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// The price of one Mb/s on one link. Both are positive, and public.
struct PriceRange {
    MoneyPerMbps empty = 0;
    MoneyPerMbps full = 0;
};

/// Offers each bidder in turn its cheapest route that fits, at link prices that grow exponentially
/// with utilization. It buys if its value covers that. Truthful in demand and value.
/// `scales` multiplies the prices for each bidder, unless it is empty.
Allocation posted_price(const Auction& auction, PriceRange range,
                        Payments payments = Payments::compute,
                        const IdVector<BidderId, double>& scales = {});

/// What a bidder pays for a route at `price` per Mb/s, or nothing if it declines.
std::optional<Money> take_or_leave(const Auction& auction, const Request& request,
                                   MoneyPerMbps price);

/// What one auction hands to the next. It starts empty.
struct LearnedPrices {
    LinkCosts<double> levels; ///< each link's price, as a multiple of the mean density
    MoneyPerMbps mean_density = 0;
    double bids_seen = 0;
};

/// Offers the bidders, in random order, their cheapest routes that fit at the current prices. Only
/// afterwards does a bid inform the prices, by subgradient steps on the dual of the LP, so it
/// cannot move its own. Truthful in demand and value, with no guarantee on welfare.
Allocation learned_price(const Auction& auction, const RandomSource& random, LearnedPrices& prices,
                         Payments payments = Payments::compute);

/// An auction's place in time.
struct SaleClock {
    Turn opening;                    ///< before its first bid
    double round_length = 1;         ///< over which its bids are taken to be spread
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
    Allocation allocation;
    std::vector<LinkCharge> charges;     ///< before any reserve
    IdVector<BidderId, bool> was_quoted; ///< false if no plan fitted
};

/// Offers each bidder in turn its cheapest plan at the tariff's prices. It buys if its value covers
/// that price and the reserve, and pays the greater. `calendar` is null without
/// bookings.
PostedSale sell_at_posted_prices(const Auction& auction, const Calendar* calendar,
                                 const Windows* windows, const SaleClock& clock, Tariff& tariff,
                                 Payments payments);

} // namespace bidwidth
