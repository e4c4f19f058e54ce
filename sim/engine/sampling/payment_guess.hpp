#pragma once

#include "sim/engine/sampling/payment_sample.hpp"

namespace bidwidth {

/// What each winner may pay, judged from the outcome alone. A threshold per Mb/s usually lies
/// between the best loser and the worst winner with the same terminals, and adds up along a route.
std::vector<PaymentGuess> guess_payments(const Auction& auction, const Allocation& allocation);
/// Guesses that each winner pays its bid. For bookings, whose rivals differ from round to round, so
/// that no single price fits a link.
std::vector<PaymentGuess> guess_from_the_bids(const Auction& auction, const Allocation& allocation);

} // namespace bidwidth
