#pragma once

#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

struct CriticalValue {
    /// The least value, or in a reverse auction the highest cost, with which the bidder wins. Empty
    /// if there is none, or it is not known.
    std::optional<Money> amount{};
    bool is_known = true; ///< false if the mechanism withheld its payments
};

/// Holds the auction with another value for the bidder, and computes only that bidder's payment.
using SaleWithBid = std::function<Sale(Money bid)>;

/// A truthful mechanism charges a bidder the same for every bid that wins, so one is enough. This
/// tries the bidder's own, and then ever higher ones, from a few times the sum of all bids.
CriticalValue critical_value_by(const SaleWithBid& sell, BidderId bidder, Money own_bid,
                                Money all_bids);

/// The relative precision of a critical value found by bisection.
inline constexpr double bisection_precision = 1e-8;

/// The least value with which a bid still wins, if a higher one never loses. It never tries 0,
/// which a rule may divide by, so a value below 1e-12 of the bid counts as 0.
Money bisect_critical_value(const std::function<bool(Money)>& wins_with, Money winning_bid,
                            Money reserve);

/// Holds the auction with another bid for one bidder, which must have a single offer.
Sale sale_with_bid(OneShotMarket market, const Settings& settings, const Mechanism& mechanism,
                   BidderId bidder, Money bid);
CriticalValue critical_value_in(const OneShotMarket& market, const Settings& settings,
                                const Mechanism& mechanism, BidderId bidder);

} // namespace bidwidth
