#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/choice.hpp"
#include "algorithms/core/link_prices.hpp"
#include "algorithms/core/tournament.hpp"

namespace bidwidth {

/// A bundle's price, summed in the goods' order so that a sub-bundle never costs more, even by
/// rounding.
template <class Price>
Price cost_of(const Offer& offer, Units max_quantity, const LinkPrices<Price>& prices) {
    Price cost{};
    for (const Part& part : offer.bundle) {
        if (part.quantity > max_quantity) return unavailable<Price>;
        cost = cost +
               (Price{part.quantity / max_quantity} * prices.cost_for(part.quantity, part.good));
    }
    return cost;
}

enum class QueueId : std::uint32_t {};

/// Bids for the same goods share a queue, in decreasing order of value per unit.
struct BundleQueues {
    struct Place {
        BidderId bidder;
        WideFloat density; ///< the value per max_quantity
    };

    IdVector<QueueId, std::vector<Place>> queues;
    IdVector<GoodId, std::vector<QueueId>> wanting;
};

/// Empty unless each bid wants the same quantity of all its goods, as on a route, and the queues
/// are few enough to look at all of them in each iteration.
std::optional<BundleQueues> queues_of(const BundleAuction& auction);

/// Greedy-3 as greedy.hpp describes it. A running sum of each queue's prices rules out nearly all
/// queues. The rest are ranked by the exact ratio, so the rounding of those sums decides nothing.
template <class Price>
class QueuedRun {
public:
    /// The arguments must outlive the run and its copies.
    QueuedRun(const BundleAuction& auction, const PriceCurve& curve, const BundleQueues& queues);

    std::optional<Choice<Price>> best();
    Award award(BidderId bidder);
    void grant(BidderId bidder);
    void withdraw(BidderId bidder) { is_gone_[bidder] = true; }
    bool stopped() const { return prices_.exhausted(); }
    const LinkPrices<Price>& prices() const { return prices_; }
    Quote<Price> quote(BidderId bidder) const;

private:
    Rank<Price> best_of(QueueId queue);

    const BundleAuction* auction_;
    const BundleQueues* queues_;
    LinkPrices<Price> prices_;
    IdVector<BidderId, bool> is_gone_;
    IdVector<QueueId, std::uint32_t> heads_;
    IdVector<QueueId, Price> densities_; ///< an upper bound for the queue's remaining bids
    IdVector<QueueId, Price> sums_;
};

} // namespace bidwidth
