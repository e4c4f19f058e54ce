#include "sim/mechanisms/payments.hpp"

#include <numeric>

namespace bidwidth {
namespace {

CriticalValue first_that_wins(const SaleWithBid& sell, BidderId bidder,
                              std::span<const Money> bids) {
    for (const Money bid : bids) {
        const Sale sale = sell(std::min(bid, max_value));
        if (sale.payments_withheld) return {.is_known = false};
        if (const Award* const award = award_of(sale.allocation, bidder)) return {award->payment};
        // An optimum that leaves out a bid worth more than all the others has no room for it.
        if (sale.gap == 0 && bid > bids.front()) break;
    }
    return {};
}

} // namespace

CriticalValue critical_value_by(const SaleWithBid& sell, BidderId bidder, Money own_bid,
                                Money all_bids) {
    // In steps, since a solver cannot rank bids that are very far apart.
    const Money high = 4 * (all_bids > 0 ? all_bids : 1);
    return first_that_wins(sell, bidder,
                           std::array{own_bid, high, 1e4 * high, 1e12 * high, max_value});
}

Money bisect_critical_value(const std::function<bool(Money)>& wins_with, Money winning_bid,
                            Money reserve) {
    constexpr double smallest_critical_share = 1e-12;
    Money wins = winning_bid;
    Money loses =
        std::max({reserve, smallest_critical_share * wins, std::numeric_limits<Money>::min()});
    if (loses >= wins || wins_with(loses)) return std::min(reserve, wins);
    // On a log scale, so that a small payment is as precise as a large one.
    while (wins > loses * (1 + bisection_precision)) {
        const Money middle = loses * std::sqrt(wins / loses);
        (wins_with(middle) ? wins : loses) = middle;
    }
    return wins;
}

Sale sale_with_bid(OneShotMarket market, const Settings& settings, const Mechanism& mechanism,
                   BidderId bidder, Money bid, SaleOptions options) {
    market.values[bidder] = bid;
    if (auto* const bundles = std::get_if<BundleAuction>(&market.problem))
        bundles->bids[bidder].offers.front().value = bid;
    return mechanism.sell(market, settings, options);
}

CriticalValue critical_value_in(const OneShotMarket& market, const Settings& settings,
                                const Mechanism& mechanism, BidderId bidder, Story* story) {
    const SaleWithBid sell = [&](Money bid) -> Sale {
        return sale_with_bid(market, settings, mechanism, bidder, bid,
                             {Payments::only(bidder), story});
    };
    if (facts_of(market.market).is_reverse)
        return first_that_wins(sell, bidder, std::array{market.values[bidder], 0.0});
    return critical_value_by(sell, bidder, market.values[bidder],
                             std::reduce(market.values.begin(), market.values.end()));
}

} // namespace bidwidth
