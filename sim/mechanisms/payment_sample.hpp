#pragma once

#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

/// What is known of a winner's payment before it is computed.
struct PaymentGuess {
    Money likely = 0; ///< a good guess narrows the interval, and a bad one cannot bias the estimate
    Money reserve = 0;
    Money bid = 0;
};

/// Returns a guess for each award, in the allocation's order.
using GuessPayments = std::function<std::vector<PaymentGuess>(const Allocation&)>;

/// Computes at most `size` payments, which is 2 or more. `sell` holds the same auction each time.
Sale sell_with_a_sample(const std::function<Sale(Payments)>& sell, std::size_t bidders,
                        Payments payments, std::size_t size, const GuessPayments& guess,
                        Random& random);

/// Adds the sale's payments, or their estimate and its error, to a round that has a revenue.
void add_revenue(const Sale& sale, RoundRecord& round);

/// What each winner may pay, judged from the outcome alone. A threshold per Mb/s usually lies
/// between the best loser and the worst winner with the same terminals, and adds up along a route.
std::vector<PaymentGuess> guess_payments(const Auction& auction, const Allocation& allocation);
/// Guesses that each winner pays its bid. For bookings, whose rivals differ from round to round, so
/// that no single price fits a link.
std::vector<PaymentGuess> guess_from_the_bids(const Auction& auction, const Allocation& allocation);

} // namespace bidwidth
