#include "algorithms/routing/greedy/bid_book.hpp"
#include "sim/mechanisms/payments.hpp"

namespace bidwidth {
namespace {

struct Bracket {
    MoneyPerMbps best_loser = 0;
    MoneyPerMbps worst_winner = HUGE_VAL;

    /// A small demand may win where a better, larger one found no room.
    MoneyPerMbps clamp(MoneyPerMbps price) const {
        return std::min(std::max(price, best_loser), worst_winner);
    }
};

std::vector<Bracket> brackets_of(const Auction& auction, const Allocation& allocation) {
    IdVector<BidderId, bool> has_won(auction.requests.size());
    for (const Award& award : allocation) has_won[award.bidder] = true;
    std::map<Need, Bracket> by_need;
    IdVector<BidderId, const Bracket*> own;
    for (const BidderId bidder : has_won.ids()) {
        const Request& request = auction.requests[bidder];
        Bracket& bracket = by_need[need_of(*auction.network, request)];
        own.add(&bracket);
        if (has_won[bidder]) {
            bracket.worst_winner = std::min(bracket.worst_winner, density_of(request));
        } else if (is_eligible(auction, request)) {
            bracket.best_loser = std::max(bracket.best_loser, density_of(request));
        }
    }
    std::vector<Bracket> brackets;
    brackets.reserve(allocation.size());
    for (const Award& award : allocation) brackets.push_back(*own[award.bidder]);
    return brackets;
}

MoneyPerMbps price_along(const Route& route, const LinkCosts<double>& prices) {
    MoneyPerMbps price = 0;
    for (const LinkId link : route) price += prices[link];
    return price;
}

/// Fits link prices by iteration, so that each route's sum lies within its bracket.
LinkCosts<double> fitted_prices(std::size_t links, const Allocation& allocation,
                                const std::vector<Bracket>& brackets) {
    constexpr int passes = 100;
    LinkCosts<double> prices(links, 1.0);
    for (int pass = 0; pass < passes; ++pass) {
        LinkCosts<double> wanted(links);
        LinkCosts<double> users(links);
        for (std::size_t turn = 0; turn < allocation.size(); ++turn) {
            const Bracket& bracket = brackets[turn];
            const MoneyPerMbps price = price_along(allocation[turn].route, prices);
            const MoneyPerMbps aim = bracket.clamp(pass == 0 ? bracket.worst_winner / 2 : price);
            for (const LinkId link : allocation[turn].route) {
                wanted[link] += price > 0 ? aim * (prices[link] / price) : 0;
                ++users[link];
            }
        }
        for (const LinkId link : prices.ids())
            prices[link] = wanted[link] / std::max(1.0, users[link]);
    }
    return prices;
}

} // namespace

std::vector<PaymentGuess> guess_payments(const Auction& auction, const Allocation& allocation) {
    const std::vector<Bracket> brackets = brackets_of(auction, allocation);
    const LinkCosts<double> prices = fitted_prices(auction.available.size(), allocation, brackets);
    std::vector<PaymentGuess> guesses;
    guesses.reserve(allocation.size());
    for (const Award& award : allocation) {
        const Request& request = auction.requests[award.bidder];
        const MoneyPerMbps price = brackets[guesses.size()].clamp(price_along(award.route, prices));
        const Money reserve = reserve_price(auction, request);
        guesses.push_back(
            {std::max(reserve, price * request.demand.mbps()), reserve, request.value});
    }
    return guesses;
}

std::vector<PaymentGuess> guess_from_the_bids(const Auction& auction,
                                              const Allocation& allocation) {
    std::vector<PaymentGuess> guesses;
    guesses.reserve(allocation.size());
    for (const Award& award : allocation) {
        const Request& request = auction.requests[award.bidder];
        guesses.push_back({request.value, reserve_price(auction, request), request.value});
    }
    return guesses;
}

} // namespace bidwidth
