#pragma once

#include "sim/engine/mechanisms.hpp"
#include "sim/model/records.hpp"

#include <array>

namespace bidwidth {

/// Winners that are likely to pay about the same, and the two of them that were drawn.
struct Stratum {
    std::size_t winners = 0;
    std::array<BidderId, 2> drawn{};
    std::array<Money, 2> payments{};
    double mean_square_stake = 0; ///< of how far its winners' payments could be from their reserves
    bool is_blind = false;        ///< the two pay the same, or only their reserves

    double weight() const { return static_cast<double>(winners) / 2; }
    /// Of the estimate of its sum; both are unbiased.
    double variance() const;
};

struct SampledSale {
    Sale sale;
    std::vector<Stratum> strata{}; ///< empty if no payment was left out

    /// Sets the round's revenue and its error.
    void account_for_revenue(RoundRecord& round) const;
};

/// What is known of a winner's payment before it is computed.
struct PaymentGuess {
    Money likely = 0; ///< a good guess narrows the interval, and a bad one cannot bias the estimate
    Money reserve = 0;
    Money bid = 0;
};

/// One for each award.
using GuessPayments = std::function<std::vector<PaymentGuess>(const Allocation&)>;

/// Computes at most `size` payments, which is 2 or more. `sell` holds the same auction each time.
SampledSale sell_with_a_sample(const std::function<Sale(Payments)>& sell, std::size_t bidders,
                               Payments payments, std::size_t size, const GuessPayments& guess,
                               Random& random);

} // namespace bidwidth
