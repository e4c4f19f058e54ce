#include "algorithms/bundles/bundle_mechanisms.hpp"
#include "algorithms/bundles/greedy_bundles.hpp"
#include "algorithms/bundles/improve/searches.hpp"

namespace bidwidth {
namespace {

Allocation better_one(const BundleAuction& auction, Allocation one, Allocation other) {
    return welfare_of(auction, one) >= welfare_of(auction, other) ? std::move(one)
                                                                  : std::move(other);
}

Allocation greedy_start(const BundleAuction& auction) {
    Allocation start = greedy2(auction, Payments::skip);
    if (std::ranges::any_of(auction.bids,
                            [](const BundleBid& bid) -> bool { return bid.offers.size() > 1; }))
        return start;
    return better_one(auction, greedy3(auction, StopRule::fill, Payments::skip), std::move(start));
}

class BundleSearch {
public:
    BundleSearch(const Packing& packing, ItemList start, const RandomSource& random,
                 Deadline deadline)
        : packing_{&packing}, random_{random}, deadline_{deadline}, best_{std::move(start)} {}

    FoundItems in_steps(std::uint64_t steps) && {
        try_messages({steps});
        return anneal(*packing_, std::move(best_), {steps}, random_, deadline_);
    }

    FoundItems as_usual() && {
        const std::uint64_t items = packing_->items.size();
        const std::uint64_t sweeps = 200 + (30 * items);
        const std::optional<Conflicts> conflicts = Conflicts::of(*packing_);
        if (!conflicts) {
            try_messages({sweeps, 2e9});
            return anneal(*packing_, std::move(best_), {500 + (10 * items * items), 0.6e9}, random_,
                          deadline_);
        }
        // A few large bids that just fit together are a narrow peak, which messages may miss.
        try_messages({sweeps, 0.2e9});
        Clique clique = best_clique(*packing_, *conflicts, best_.winners, nobody, deadline_, 1.3e9);
        best_.winners = std::move(clique.items);
        if (!clique.is_optimal) try_messages({sweeps, 1.5e9});
        return std::move(best_);
    }

private:
    void try_messages(SearchBudget budget) {
        FoundItems found = pass_messages(*packing_, budget, random_, deadline_);
        if (packing_->value_of(found.winners) < packing_->value_of(best_.winners))
            found.winners = std::move(best_.winners);
        best_ = std::move(found);
    }

    const Packing* packing_;
    SearchRandom random_;
    Deadline deadline_;
    FoundItems best_;
};

} // namespace

Improvement local_search(const BundleAuction& auction, std::optional<std::uint64_t> steps,
                         const RandomSource& random, Deadline deadline) {
    Allocation start = greedy_start(auction);
    const Packing packing{auction};
    BundleSearch search{packing, packing.items_of(start), random, deadline};
    const FoundItems found =
        steps ? std::move(search).in_steps(*steps) : std::move(search).as_usual();
    // The searches' sums are rounded, so the last word is with the values.
    return {better_one(auction, packing.allocation_of(found.winners), std::move(start)),
            found.cut_short};
}

} // namespace bidwidth
