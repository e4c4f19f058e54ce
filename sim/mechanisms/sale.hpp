#pragma once

#include "sim/model/records.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace bidwidth {

/// Winners that are likely to pay about the same, and the two of them whose payments were sampled.
struct Stratum {
    std::size_t winners = 0;
    std::array<BidderId, 2> drawn{};
    std::array<Money, 2> payments{};
    double mean_square_stake = 0; ///< A winner's stake is its bid less its reserve.
    bool is_blind = false;        ///< The two pay the same, or only their reserves.

    double weight() const { return static_cast<double>(winners) / 2; }
    /// An unbiased estimate of the variance of the stratum's estimated revenue.
    double variance() const {
        const double difference = payments[0] - payments[1];
        return weight() * std::max(0.0, weight() - 1) * difference * difference;
    }
};

/// The part of a winner's posted price that is for one link and one period.
struct Charge {
    BidderId bidder;
    LinkId link;
    Time start;
    Time finish;
    MoneyPerMbps price = 0; ///< for all of the period
    Fraction booked_share = 0;
};

/// The outcome of one auction.
struct Sale {
    Allocation allocation;
    bool feasible = true;
    /// From a solver: how much more the optimum may be worth, as a share of the bound.
    std::optional<double> gap{};
    bool payments_withheld = false;
    std::optional<double> guarantee{}; ///< on optimum over welfare, if the sale itself shows one
    bool bids_rounded = false; ///< too many digits for an exact solver, so nothing is proved
    bool cut_short = false;    ///< by time_limit
    bool payments_are_its_own = false; ///< a plug-in gave them, so no bisection is needed
    std::vector<Stratum> strata{};     ///< empty unless the payments were sampled
    IdVector<BidderId, std::size_t> stratum_of{}; ///< each winner's position in `strata`
    SaleTime time{};
    /// An optimizer tried only some instants, so another window might have served a bidder better.
    bool may_have_missed_a_plan = false;
    Count narrow_links = 0; ///< on a calendar: those that are narrow at any time that was sold
    std::vector<Charge> charges{};
    /// The mechanism's own reasons for refusing bidders that had room when the auction began. It
    /// may be empty, or hold `none`.
    IdVector<BidderId, Reason> own_reasons{};
    bool is_without_its_forecast = false; ///< forecast-price used the prices of calendar-price

    /// The number of winners that a sampled payment stands for. Empty if it was not sampled.
    std::optional<double> weight_of(const Award& award) const {
        if (strata.empty() || !award.payment) return std::nullopt;
        return std::max(1.0, strata[stratum_of[award.bidder]].weight());
    }
};

/// Null if the bidder lost.
inline const Award* award_of(const Allocation& allocation, BidderId bidder) {
    const auto award = std::ranges::find(allocation, bidder, &Award::bidder);
    return award != allocation.end() ? &*award : nullptr;
}

/// A mechanism's allocation breaks the rules of its market.
class Infeasible : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

} // namespace bidwidth
