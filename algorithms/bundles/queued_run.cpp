#include "algorithms/bundles/queued_run.hpp"

#include "algorithms/bundles/greedy_bundles.hpp"

#include <map>

namespace bidwidth {
namespace {

/// A margin far larger than the rounding error of a running sum or a ratio.
constexpr double surely_below = 1 - 1e-8;

} // namespace

std::optional<BundleQueues> queues_of(const BundleAuction& auction) {
    constexpr std::size_t most_queues = 20'000;
    BundleQueues all{{}, IdVector<GoodId, std::vector<QueueId>>(auction.supplies.size())};
    std::map<std::vector<GoodId>, QueueId> known;
    std::vector<GoodId> goods;
    for (const BidderId bidder : auction.bids.ids()) {
        if (auction.bids[bidder].offers.empty()) continue;
        const Offer& offer = auction.bids[bidder].offers.front();
        if (!is_column_restricted(offer)) return std::nullopt;
        const Units quantity = offer.bundle.front().quantity;
        goods.clear();
        for (const Part& part : offer.bundle) goods.push_back(part.good);
        const auto [queue, is_new] = known.try_emplace(goods, static_cast<QueueId>(known.size()));
        if (known.size() > most_queues) return std::nullopt;
        if (is_new) {
            all.queues.add({});
            for (const GoodId good : goods) all.wanting[good].push_back(queue->second);
        }
        all.queues[queue->second].push_back(
            {bidder, WideFloat{offer.value} / WideFloat{quantity / auction.max_quantity}});
    }
    for (std::vector<BundleQueues::Place>& queue : all.queues) {
        std::ranges::sort(
            queue, [](const BundleQueues::Place& one, const BundleQueues::Place& other) -> bool {
                return other.density < one.density;
            });
    }
    return all;
}

template <class Price>
QueuedRun<Price>::QueuedRun(const BundleAuction& auction, const PriceCurve& curve,
                            const BundleQueues& queues)
    : auction_{&auction}, queues_{&queues}, prices_{curve}, is_gone_(auction.bids.size()),
      heads_(queues.queues.size()), densities_(heads_.size()), sums_(heads_.size()) {
    for (const GoodId good : queues.wanting.ids()) {
        // Bids for a good that is left out are dropped before the sum of their prices is read.
        const Price price = prices_.room()[good].is_zero() ? Price{1.0} : prices_.prices()[good];
        for (const QueueId queue : queues.wanting[good]) sums_[queue] = sums_[queue] + price;
    }
    for (const QueueId queue : heads_.ids()) best_of(queue);
}

template <class Price>
std::optional<Choice<Price>> QueuedRun<Price>::best() {
    Rank<Price> best;
    Price least_ratio{};
    const std::span<const Price> densities{densities_.data(), densities_.size()};
    const std::span<const Price> sums{sums_.data(), sums_.size()};
    for (std::size_t queue = 0; queue < sums.size(); ++queue) {
        if (densities[queue] < least_ratio * sums[queue]) [[likely]]
            continue;
        const Rank<Price> rank = best_of(static_cast<QueueId>(queue));
        if (!rank.beats(best)) continue;
        best = rank;
        least_ratio = best.ratio * Price{surely_below};
    }
    if (best.bidder == nobody) return std::nullopt;
    return Choice<Price>{best.bidder, quote(best.bidder)};
}

template <class Price>
Award QueuedRun<Price>::award(BidderId bidder) {
    grant(bidder);
    return {bidder, {}, std::nullopt};
}

template <class Price>
void QueuedRun<Price>::grant(BidderId bidder) {
    for (const Part& part : auction_->bids[bidder].offers.front().bundle) {
        const Price before = prices_.prices()[part.good];
        prices_.add_load(part.good, part.quantity);
        const Price rise = prices_.prices()[part.good] - before;
        for (const QueueId queue : queues_->wanting[part.good]) sums_[queue] = sums_[queue] + rise;
    }
    withdraw(bidder);
}

template <class Price>
Quote<Price> QueuedRun<Price>::quote(BidderId bidder) const {
    const Price cost =
        cost_of(auction_->bids[bidder].offers.front(), auction_->max_quantity, prices_);
    return {cost, cost};
}

/// Also moves the queue's head past the bids that were withdrawn or no longer fit.
template <class Price>
Rank<Price> QueuedRun<Price>::best_of(QueueId queue) {
    const std::vector<BundleQueues::Place>& places = queues_->queues[queue];
    Rank<Price> best;
    densities_[queue] = Price{};
    for (std::size_t place = heads_[queue]; place < places.size(); ++place) {
        const BidderId bidder = places[place].bidder;
        const auto density = static_cast<Price>(places[place].density);
        if (density < densities_[queue] * Price{surely_below}) break;
        const Price cost = is_gone_[bidder] ? unavailable<Price> : quote(bidder).cost;
        if (cost == unavailable<Price>) {
            if (place == heads_[queue]) ++heads_[queue];
            continue;
        }
        densities_[queue] = std::max(densities_[queue], density);
        const Rank<Price> rank{Price{auction_->bids[bidder].offers.front().value} / cost, bidder};
        if (rank.beats(best)) best = rank;
    }
    return best;
}

template class QueuedRun<double>;
template class QueuedRun<WideFloat>;

} // namespace bidwidth
