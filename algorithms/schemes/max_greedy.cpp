#include "algorithms/schemes/max_greedy.hpp"

#include "algorithms/core/extended.hpp"

#include <bit>

namespace bidwidth {
namespace {

struct Offer {
    BidderId bidder;
    Amount quantity;
    Money value;

    bool is_denser_than(const Offer& other) const {
        const Extended mine = Extended{value} / Extended{quantity};
        const Extended theirs = Extended{other.value} / Extended{other.quantity};
        return mine != theirs ? mine > theirs : bidder < other.bidder;
    }
};

/// The offers are ordered by density.
std::span<const Offer> choose(std::span<const Offer> offers, Amount supply) {
    std::size_t count = 0;
    Extended total = 0;
    for (; count < offers.size() && offers[count].quantity <= supply; ++count) {
        supply -= offers[count].quantity;
        total += offers[count].value;
    }
    const auto highest =
        std::ranges::min_element(offers, {}, [](const Offer& offer) -> std::pair<Money, BidderId> {
            return {-offer.value, offer.bidder};
        });
    return highest != offers.end() && highest->value > total ? std::span{highest, 1}
                                                             : offers.first(count);
}

/// Bisection over the doubles themselves, which are ordered as their bits are: exact in 64 steps.
Money least_winning_value(std::vector<Offer> offers, Offer own, Amount supply) {
    std::erase_if(offers, [&](const Offer& offer) -> bool { return offer.bidder == own.bidder; });
    std::uint64_t low = 0;
    for (auto high = std::bit_cast<std::uint64_t>(own.value); low < high;) {
        const std::uint64_t middle = low + ((high - low) / 2);
        own.value = std::bit_cast<Money>(middle);
        const auto place =
            offers.insert(std::ranges::lower_bound(offers, own, &Offer::is_denser_than), own);
        const bool wins =
            std::ranges::count(choose(offers, supply), own.bidder, &Offer::bidder) > 0;
        offers.erase(place);
        wins ? high = middle : low = middle + 1;
    }
    return std::bit_cast<Money>(low);
}

} // namespace

Outcome max_greedy(const MultiUnit& problem, const Bids& bids, SaleOptions options) {
    std::vector<Offer> offers;
    for (const BidderId bidder : bids.ids()) {
        const Amount quantity = problem.quantities[bidder];
        if (bids[bidder] && quantity <= problem.supply)
            offers.push_back({bidder, quantity, *bids[bidder]});
    }
    std::ranges::sort(offers, &Offer::is_denser_than);
    std::vector<Winner> winners;
    options.report(0);
    for (const Offer& offer : choose(offers, problem.supply)) {
        winners.push_back({offer.bidder, std::nullopt});
        if (options.payments.cover(offer.bidder))
            winners.back().payment = least_winning_value(offers, offer, problem.supply);
    }
    std::ranges::sort(winners, {}, &Winner::bidder);
    return winners;
}

} // namespace bidwidth
