#include "sim/engine/sampling/payment_sample.hpp"

#include <algorithm>
#include <numeric>

namespace bidwidth {
namespace {

struct Guess {
    BidderId bidder;
    double spread; ///< how far its payment may be from its neighbours', up to a factor
};

/// From the highest. Even a winner that is guessed to pay nothing may pay something.
std::vector<Guess> in_order(const Allocation& allocation, const std::vector<Money>& guesses) {
    constexpr double least_share_of_the_mean = 0.3;
    const Money mean =
        std::accumulate(guesses.begin(), guesses.end(), 0.0) / static_cast<double>(guesses.size());
    std::vector<Guess> order;
    order.reserve(guesses.size());
    for (const Award& award : allocation)
        order.push_back({award.bidder,
                         least_share_of_the_mean + (mean > 0 ? guesses[order.size()] / mean : 0)});
    std::ranges::stable_sort(order, std::greater{}, &Guess::spread);
    return order;
}

/// Strata of about equal spread, which is Neyman's allocation for two draws from each.
std::vector<Stratum> draw_strata(std::span<const Guess> order, std::size_t size, Random& random) {
    std::vector<Stratum> strata;
    if (size % 2 == 1) {
        strata.push_back({1, {order.front().bidder, order.front().bidder}});
        order = order.subspan(1);
    }
    double spread_left = 0;
    for (const Guess& guess : order) spread_left += guess.spread;
    for (std::size_t strata_left = size / 2; strata_left > 0; --strata_left) {
        const double enough = spread_left * (1 - (1 / static_cast<double>(strata_left)));
        const std::size_t most = order.size() - (2 * (strata_left - 1));
        std::size_t winners = 0;
        while (winners < most && (winners < 2 || strata_left == 1 || spread_left > enough))
            spread_left -= order[winners++].spread;
        const std::size_t first = random.below(winners);
        const std::size_t second = (first + 1 + random.below(winners - 1)) % winners;
        strata.push_back({winners, {order[first].bidder, order[second].bidder}});
        order = order.subspan(winners);
    }
    return strata;
}

} // namespace

double Stratum::variance() const {
    const double difference = payments[0] - payments[1];
    return weight() * std::max(0.0, weight() - 1) * difference * difference;
}

void SampledSale::account_for_revenue(RoundRecord& round) const {
    if (!round.revenue) return;
    for (const Stratum& stratum : strata) {
        *round.revenue += stratum.weight() * (stratum.payments[0] + stratum.payments[1]);
        round.revenue_error.add(stratum.variance());
    }
    if (!strata.empty()) return;
    for (const Award& award : sale.allocation) *round.revenue += award.payment.value_or(0);
}

SampledSale sell_with_a_sample(const std::function<Sale(Payments)>& sell, std::size_t bidders,
                               Payments payments, std::size_t size, const GuessPayments& guess,
                               Random& random) {
    if (!payments.cover_all() || bidders <= size) return {sell(payments)};
    const Sale unpriced = sell(Payments::skip);
    const Allocation& winners = unpriced.allocation;
    if (winners.size() <= size || unpriced.payments_are_its_own) return {sell(payments)};

    std::vector<Stratum> strata = draw_strata(in_order(winners, guess(winners)), size, random);
    IdVector<BidderId, bool> is_drawn(bidders);
    for (const Stratum& stratum : strata) {
        for (const BidderId bidder : stratum.drawn) is_drawn[bidder] = true;
    }
    Sale sale = sell(payments.among(is_drawn));
    if (sale.payments_withheld) return {std::move(sale)};
    // A solver that time_limit cut short the first time may have chosen others.
    if (!std::ranges::equal(sale.allocation, winners, {}, &Award::bidder, &Award::bidder))
        return {sell(payments)};

    IdVector<BidderId, Money> paid(bidders);
    for (Award& award : sale.allocation) {
        if (!is_drawn[award.bidder]) award.payment.reset();
        paid[award.bidder] = award.payment.value_or(0);
    }
    for (Stratum& stratum : strata)
        stratum.payments = {paid[stratum.drawn[0]], paid[stratum.drawn[1]]};
    return {std::move(sale), std::move(strata)};
}

} // namespace bidwidth
