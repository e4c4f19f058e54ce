#include "sim/mechanisms/payments.hpp"

namespace bidwidth {
namespace {

struct Guess {
    BidderId bidder;
    double spread; ///< how far its payment may be from its neighbours', up to a factor
    Money stake;   ///< its bid less its reserve
};

/// The winners by falling spread. Even a winner that is guessed to pay nothing may pay something.
std::vector<Guess> in_order(const Allocation& allocation,
                            const std::vector<PaymentGuess>& guesses) {
    constexpr double least_share_of_the_mean = 0.3;
    Money mean = 0;
    for (const PaymentGuess& guess : guesses) mean += guess.likely;
    mean /= static_cast<double>(guesses.size());
    std::vector<Guess> order;
    order.reserve(guesses.size());
    for (const Award& award : allocation) {
        const PaymentGuess& guess = guesses[order.size()];
        order.push_back({award.bidder,
                         least_share_of_the_mean + (mean > 0 ? guess.likely / mean : 0),
                         guess.bid - guess.reserve});
    }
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
        Stratum& stratum =
            strata.emplace_back(Stratum{winners, {order[first].bidder, order[second].bidder}});
        for (const Guess& guess : order.first(winners))
            stratum.mean_square_stake += guess.stake * guess.stake / static_cast<double>(winners);
        order = order.subspan(winners);
    }
    return strata;
}

} // namespace

void add_revenue(const Sale& sale, RoundRecord& round) {
    if (!round.revenue) return;
    for (const Stratum& stratum : sale.strata) {
        *round.revenue += stratum.weight() * (stratum.payments[0] + stratum.payments[1]);
        if (stratum.winners > 2)
            round.revenue_error.add(stratum.variance(),
                                    stratum.weight() * (stratum.weight() - 1) *
                                        stratum.mean_square_stake,
                                    stratum.is_blind);
    }
    if (!sale.strata.empty()) return;
    for (const Award& award : sale.allocation) *round.revenue += award.payment.value_or(0);
}

Sale sell_with_a_sample(const std::function<Sale(SaleOptions)>& sell, std::size_t bidders,
                        SaleOptions options, std::size_t size, const GuessPayments& guess,
                        Random& random) {
    if (!options.payments.cover_all() || bidders <= size) return sell(options);
    const Sale unpriced = sell(Payments::skip);
    const Allocation& winners = unpriced.allocation;
    options.report(0); // the auction is held again only for its payments
    if (winners.size() <= size || unpriced.payments_are_its_own) return sell(options);

    const std::vector<PaymentGuess> guesses = guess(winners);
    const std::vector<Guess> order = in_order(winners, guesses);
    std::vector<Stratum> strata = draw_strata(order, size, random);
    IdVector<BidderId, bool> is_drawn(bidders);
    for (const Stratum& stratum : strata) {
        for (const BidderId bidder : stratum.drawn) is_drawn[bidder] = true;
    }
    Sale sale = sell(options.with(options.payments.among(is_drawn)));
    if (sale.payments_withheld) return sale;
    // A solver that time_limit cut short the first time may have chosen others.
    if (!std::ranges::equal(sale.allocation, winners, {}, &Award::bidder, &Award::bidder))
        return sell(options);

    IdVector<BidderId, Money> paid(bidders);
    IdVector<BidderId, bool> pays_its_reserve(bidders);
    for (std::size_t turn = 0; turn < winners.size(); ++turn) {
        Award& award = sale.allocation[turn];
        if (!is_drawn[award.bidder]) award.payment.reset();
        paid[award.bidder] = award.payment.value_or(0);
        pays_its_reserve[award.bidder] = paid[award.bidder] <= guesses[turn].reserve;
    }
    for (Stratum& stratum : strata) {
        const auto [one, other] = stratum.drawn;
        stratum.payments = {paid[one], paid[other]};
        stratum.is_blind = std::abs(paid[one] - paid[other]) <= 1e-9 * paid[one] ||
                           (pays_its_reserve[one] && pays_its_reserve[other]);
    }
    sale.stratum_of.resize(bidders);
    auto member = order.begin();
    for (std::size_t stratum = 0; stratum < strata.size(); ++stratum) {
        for (std::size_t left = strata[stratum].winners; left > 0; --left)
            sale.stratum_of[(member++)->bidder] = stratum;
    }
    sale.strata = std::move(strata);
    return sale;
}

} // namespace bidwidth
