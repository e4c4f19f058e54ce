#include "algorithms/routing/greedy/bid_book.hpp"

#include <map>
#include <tuple>

namespace bidwidth {

MoneyPerMbps density_of(const Request& request, double weight) {
    constexpr std::uint64_t last_kept_bit = 1U << 9U;
    const auto bits = std::bit_cast<std::uint64_t>(request.value / request.demand.mbps() / weight);
    return std::bit_cast<MoneyPerMbps>((bits + (last_kept_bit / 2)) & ~(last_kept_bit - 1));
}

BidBook::BidBook(const Auction& auction, StopRule stop, const IdVector<BidderId, double>& weights)
    : entries_(auction.requests.size()) {
    IdVector<NodeId, std::vector<BidderId>> pairs(auction.network->node_count());
    std::map<Need, std::vector<BidderId>> others;
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        const double weight = weights.empty() ? 1 : weights[bidder];
        if (!is_eligible(auction, request)) continue;
        Entry& entry = entries_[bidder];
        entry = {request.demand, density_of(request, weight)};
        if (!request.is_a_plain_pair()) {
            others[need_of(*auction.network, request)].push_back(bidder);
            continue;
        }
        std::tie(entry.source, entry.target) = ends_in_search_order(*auction.network, request);
        pairs[entry.source].push_back(bidder);
    }

    for (const std::vector<BidderId>& batch : pairs) {
        if (batch.empty()) continue;
        add_batch(batch, stop);
        ++pair_batches_;
    }
    for (const auto& [need, batch] : others) {
        add_batch(batch, stop);
        needs_.push_back(need);
    }
}

void BidBook::add_batch(std::span<const BidderId> bidders, StopRule stop) {
    std::vector<std::tuple<NodeId, MoneyPerMbps, BidderId>> order;
    order.reserve(bidders.size());
    for (const BidderId bidder : bidders)
        order.emplace_back(entries_[bidder].target, -entries_[bidder].density, bidder);
    std::ranges::sort(order);

    std::vector<Entry*> ahead; // those with the current terminals that a later bid may wait behind
    for (const auto& [target, rank, bidder] : order) {
        Entry& entry = entries_[bidder];
        entry.batch = static_cast<BatchId>(batch_count());
        if (!ahead.empty() && ahead.back()->target != target) ahead.clear();
        // Under fill a smaller demand may still fit where a better bid no longer does.
        while (stop == StopRule::fill && !ahead.empty() && ahead.back()->demand > entry.demand) {
            ahead.pop_back();
        }
        entry.next_beside =
            std::exchange(ahead.empty() ? first_leader_ : ahead.back()->first_behind, bidder);
        ahead.push_back(&entry);
    }
}

bool BidBook::suits_doubles(const PriceCurve& curve) const {
    // Tree oracles divide one price by another, which takes twice the range.
    const auto is_a_group = [](const Need& need) -> bool { return need.terminals.size() > 2; };
    if (std::ranges::any_of(needs_, is_a_group) && !curve.fits_a_double()) return false;
    return std::ranges::all_of(entries_, density_suits_a_double, &Entry::density);
}

} // namespace bidwidth
