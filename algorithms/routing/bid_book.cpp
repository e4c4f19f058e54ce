#include "algorithms/routing/bid_book.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

namespace bidwidth {

MoneyPerMbps density_of(const Request& request) {
    constexpr std::uint64_t last_kept_bit = 1U << 9U;
    const auto bits = std::bit_cast<std::uint64_t>(request.value / request.demand.mbps());
    return std::bit_cast<MoneyPerMbps>((bits + (last_kept_bit / 2)) & ~(last_kept_bit - 1));
}

std::vector<NodeId> search_order(const Network& network, const Request& request) {
    std::vector<NodeId> terminals = request.terminals;
    if (!network.directed()) std::ranges::sort(terminals);
    return terminals;
}

BidBook::BidBook(const Auction& auction, StopRule stop) : entries_(auction.requests.size()) {
    std::vector<BidderId> eligible;
    for (const BidderId bidder : auction.requests.ids()) {
        const Request& request = auction.requests[bidder];
        if (request.demand > auction.max_demand || !meets_reserve(auction, request)) continue;
        entries_[bidder] = {
            search_order(*auction.network, request), request.demand, density_of(request), {}, {}};
        eligible.push_back(bidder);
    }
    std::ranges::sort(eligible, [&](BidderId a, BidderId b) -> bool {
        return std::tie(entries_[a].terminals, entries_[b].density, a) <
               std::tie(entries_[b].terminals, entries_[a].density, b);
    });

    std::vector<BidderId> ahead; // those of the current terminals that a later bid may wait behind
    const Entry* previous = nullptr;
    for (const BidderId bidder : eligible) {
        Entry& entry = entries_[bidder];
        if (previous == nullptr || previous->terminals[0] != entry.terminals[0]) ++batch_count_;
        if (previous == nullptr || previous->terminals != entry.terminals) ahead.clear();
        entry.batch = static_cast<BatchId>(batch_count_ - 1);

        // Under fill a smaller demand may still fit where a better bid no longer does.
        while (stop == StopRule::fill && !ahead.empty() &&
               entries_[ahead.back()].demand > entry.demand) {
            ahead.pop_back();
        }
        (ahead.empty() ? leaders_ : entries_[ahead.back()].waiting_behind).push_back(bidder);
        ahead.push_back(bidder);
        previous = &entry;
    }
}

bool BidBook::fits_a_double() const {
    constexpr MoneyPerMbps least = 1e-100;
    return std::ranges::none_of(entries_, [](const Entry& entry) -> bool {
        return entry.density > 0 && entry.density < least;
    });
}

} // namespace bidwidth
